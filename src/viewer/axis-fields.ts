/** The fields for the limits of an Axes, and the switches between linear and log scales. */
import { DIMENSIONS } from '../figure/model';
import { limitsProblem, settled } from '../figure/norms';
import { optionalCode } from '../figure/optional-code';
import { Projection } from '../figure/projection';
import type { Navigation } from '../interaction/navigation';
import { limitTexts, readLimit, withEnd } from '../interaction/typed-limits';
import type { ColorsOutput } from '../recording/colors';
import { InputError, messageOf } from '../recording/errors';
import type { Call } from '../recording/format';
import type { Dimension } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import type { Calendar } from '../recording/ticking';
import { checkbox, element } from './dom';
import type { Host } from './host';
import type { Session } from './session';

/** A log colour scale starts at this percentile of the values above zero. */
const LOWEST_PERCENTILE = 1;

export interface FieldContext {
  readonly session: Session;
  readonly navigation: Navigation;
  readonly host: Host;
  report(problem: string | undefined): void;
}

/** Two fields that follow the view for as long as `signal` lasts. */
export function limitFields(
  context: FieldContext,
  id: number,
  dimension: Dimension,
  signal: AbortSignal,
): HTMLElement[] {
  const { navigation, host } = context;
  const axes = (): AxesOutput => new Projection(navigation).axes(id);
  return rangeFields(context, signal, dimension, {
    calendar: axes()[dimension].calendar,
    get: () => new Projection(navigation).axis(id, dimension).limits,
    set(limits) {
      if (navigation.setLimits(axes(), dimension, limits)) return;
      const isLog = axes()[dimension].scale.kind === 'log' && Math.min(...limits) <= 0;
      throw new InputError(
        isLog
          ? host.translate('A log scale needs limits above zero.')
          : host.translate('The axis cannot show these limits.'),
      );
    },
  });
}

export function colorLimitFields(
  context: FieldContext,
  id: number,
  signal: AbortSignal,
): HTMLElement[] {
  const { navigation, host } = context;
  const scale = (): ColorsOutput =>
    navigation.figure.colors.find((each) => each.id === id) as ColorsOutput;
  return rangeFields(context, signal, host.translate('Colours'), {
    get: () => navigation.colorLimits(scale()) ?? scale().limits,
    set(typed) {
      const limits = settled(scale().norm, typed);
      const problem = limitsProblem(scale().norm, limits);
      if (problem) throw new InputError(host.translate('Nothing was changed: %1.', problem));
      navigation.setColorLimits(scale(), limits);
    },
  });
}

interface Range {
  calendar?: Calendar;
  get(): readonly number[];
  set(limits: number[]): void;
}

function rangeFields(
  { navigation, host, report }: FieldContext,
  signal: AbortSignal,
  name: string,
  { calendar, get, set }: Range,
): HTMLElement[] {
  const t = host.translate;
  const inputs = [t('%1 from', name), t('%1 to', name)].map((label) =>
    element('input', { type: 'text', class: 'mpltracker-limit', 'aria-label': label }),
  );
  let shown: string[] = [];
  const refresh = (): void => {
    const texts = limitTexts(get(), calendar);
    // A field whose limit is unchanged keeps its selection, and what is being typed into it.
    inputs.forEach((input, end) => texts[end] !== shown[end] && show(input, texts[end]));
    shown = texts;
  };
  inputs.forEach((input, end) => {
    input.addEventListener('focus', () => input.select());
    input.addEventListener('change', () => {
      report(undefined);
      try {
        navigation.startStep();
        set(withEnd(get(), end, readLimit(input.value, calendar)));
      } catch (error) {
        report(messageOf(error));
      }
      input.value = shown[end];
    });
  });
  refresh();
  signal.addEventListener('abort', navigation.subscribe(refresh));
  return [element('label', {}, name, inputs[0]), element('label', {}, t('to'), inputs[1])];
}

function show(input: HTMLInputElement, text: string): void {
  input.value = text;
  if (input.matches(':focus')) input.select();
}

export function logSwitches(context: FieldContext, axes: AxesOutput): HTMLElement[] {
  const { session, navigation, host } = context;
  const isScalable = (d: Dimension): boolean => {
    const { ticking, calendar } = axes[d];
    return Boolean(axes.path && ticking && ticking.major.locator.kind !== 'fixed' && !calendar);
  };
  return DIMENSIONS.filter((d) => axes.kind === 'flat' && isScalable(d)).map((d) =>
    logSwitch(context, host.translate('Log %1', d), axes[d].scale.kind === 'log', (kind) => {
      const projection = new Projection(navigation);
      return session.writerFor(navigation.figure).scale(projection.axes(axes.id), d, kind);
    }),
  );
}

export function logColorSwitch(
  context: FieldContext,
  { id, norm, artists }: ColorsOutput,
): HTMLElement[] {
  const { session, navigation, host } = context;
  const calls = (kind: 'linear' | 'log'): Call[] => {
    const { figure } = navigation;
    const scale = figure.colors.find((each) => each.id === id) as ColorsOutput;
    const [low, high] = navigation.colorLimits(scale) ?? scale.limits;
    const [lowest = NaN] =
      kind === 'log' && low <= 0
        ? (optionalCode.colors?.percentiles(figure, { ...scale, norm: { kind } }, [
            LOWEST_PERCENTILE,
          ]) ?? [])
        : [low];
    if (!(lowest < high)) throw new InputError('A log scale needs values above zero.');
    return session.writerFor(figure).colorScale(scale, kind, [lowest, high]);
  };
  const label = host.translate('Log colours');
  return artists.length ? [logSwitch(context, label, norm.kind === 'log', calls)] : [];
}

/** Switching straight back takes the first switch out of the log, so that its limits return. */
function logSwitch(
  { session, report }: FieldContext,
  label: string,
  isLog: boolean,
  callsFor: (kind: 'linear' | 'log') => Call[],
): HTMLElement {
  const change = async (toLog: boolean): Promise<void> => {
    report(undefined);
    try {
      const calls = callsFor(toLog ? 'log' : 'linear');
      const names = (edit: Call[]): string =>
        JSON.stringify(edit.flatMap(({ obj, func }) => (obj ? [obj, func] : [])));
      await (names(session.lastEdit) === names(calls) ? session.undo() : session.append(calls));
    } catch (error) {
      report(messageOf(error));
      (node.control as HTMLInputElement).checked = !toLog;
    }
  };
  const node = checkbox(label, isLog, (toLog) => void change(toLog));
  return node;
}
