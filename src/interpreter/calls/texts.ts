/** Titles, labels, text, annotations and legends. */
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import type { Arguments } from '../arguments/arguments';
import {
  nameOf,
  oneOf,
  optionalNumber,
  toList,
  toMap,
  toNumber,
  toNumbers,
  toText,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Annotation } from '../artists/annotation';
import { Artist, Container, Transform } from '../artists/artist';
import { Legend } from '../artists/legend';
import type { Handle } from '../artists/legend';
import { Text } from '../artists/text';
import type { CallContext } from '../call-context';
import { titleIndex } from '../containers/axes';
import type { AxesState } from '../containers/axes';
import type { AxisState } from '../containers/axis';
import type { FigureState } from '../containers/figure';
import type { Methods } from '../pyplot';

function written(text: Text, words: Py, fontdict: Py, args: Arguments): Text {
  text.call = text.pyplot.call;
  return text.set({ text: words ?? '', fontdict }).set(args.properties());
}

export function setLabel(
  axis: AxisState,
  args: Arguments,
  parameter = `${axis.dimension}label`,
): Text {
  const [words, fontdict, pad] = args.bind(parameter, 'fontdict', 'labelpad');
  const location = args.take('loc');
  if (location !== undefined) {
    const index = titleIndex(
      location === 'bottom' ? 'left' : location === 'top' ? 'right' : location,
    );
    axis.labelShare = index / 2;
    axis.title.layout.horizontal = (['left', 'center', 'right'] as const)[index];
  }
  axis.labelPad = optionalNumber(pad) ?? axis.labelPad;
  return written(axis.title, words, fontdict, args);
}

function setTitle(axes: AxesState, args: Arguments): Text {
  const { rc } = axes.pyplot;
  const [words, fontdict, location = rc.get('axes.titlelocation'), pad] = args.bind(
    'label',
    'fontdict',
    'loc',
    'pad',
  );
  axes.titlePad = toNumber(pad ?? rc.get('axes.titlepad'));
  axes.titleHeight = optionalNumber(args.take('y') ?? rc.get('axes.titley'));
  const color = rc.get('axes.titlecolor') === 'auto' ? undefined : rc.get('axes.titlecolor');
  if (args.take('x') !== undefined) axes.pyplot.ignore('the argument "x"');
  return written(
    axes.titles[titleIndex(location)].set({
      fontsize: rc.get('axes.titlesize'),
      fontweight: rc.get('axes.titleweight'),
      color,
    }),
    words,
    fontdict,
    args,
  );
}

function placedText(pyplot: CallContext, args: Arguments): Text {
  const [x, y, words] = args.need('x', 'y', 's');
  return written(
    Object.assign(new Text(pyplot), { position: [x, y] }),
    words,
    args.bind('fontdict')[0],
    args,
  );
}

function toSpace(coordinates: Py): Transform {
  if (coordinates instanceof Transform) return coordinates;
  if (Array.isArray(coordinates))
    return new Transform(toSpace(coordinates[0]).x, toSpace(coordinates[1]).y);
  const name = oneOf(coordinates, 'data', 'axes fraction', 'figure fraction', 'figure pixels');
  return new Transform(name === 'figure pixels' ? 'pixels' : (name.split(' ')[0] as 'data'));
}

function annotate(axes: AxesState, args: Arguments): Annotation {
  const [words, target, place, space = 'data', textSpace = space, arrow, clip] = args.bind(
    'text',
    'xy',
    'xytext',
    'xycoords',
    'textcoords',
    'arrowprops',
    'annotation_clip',
  );
  if (target === undefined) throw new InputError('it lacks the argument "xy"');
  const note = Object.assign(new Annotation(axes.pyplot), { axes, hidesOutOfView: clip !== false });
  note.target = { position: toList(target), transform: toSpace(space) };
  written(note, words, undefined, args);
  const unit = /^offset (points|pixels|fontsize)$/.exec(
    typeof textSpace === 'string' ? textSpace : '',
  )?.[1];
  if (unit) {
    const pixels =
      unit === 'pixels' ? 1 : ((unit === 'points' ? 1 : note.size) * axes.figure.dpi) / 72;
    Object.assign(note, {
      position: toList(target),
      transform: toSpace(space),
      offset: [...toNumbers(place ?? target)].map((step) => step * pixels),
    });
  } else {
    Object.assign(note, { position: toList(place ?? target), transform: toSpace(textSpace) });
  }
  if (arrow !== undefined) note.setArrow(toMap(arrow));
  axes.children.push(note);
  return note;
}

function legendFor(pyplot: CallContext, sources: AxesState[], args: Arguments): Legend {
  const words = args.takeAll();
  const labels = words.length ? words.at(words.length > 1 ? 1 : 0) : args.take('labels');
  const given = words.length > 1 ? words[0] : args.take('handles');
  const candidates = sources.flatMap(({ children, containers }): Handle[] => [
    ...children.filter((child) => child.paintKey && (!child.group || child.label)),
    ...containers,
  ]);
  const isNamed = ({ label }: Handle): boolean => Boolean(label) && !label?.startsWith('_');
  const handles =
    given === undefined
      ? candidates.filter((each) => labels !== undefined || isNamed(each))
      : toList(given);
  const texts = labels === undefined ? undefined : toList(labels).map(toText);
  const entries = handles.slice(0, texts?.length).map((handle, i): [Handle[], string] => {
    const parts = toList(handle);
    if (!parts.every((part) => part instanceof Artist || part instanceof Container))
      throw new InputError(`${nameOf(handle)} cannot be in a legend`);
    return [parts, texts?.[i] ?? parts[0].label ?? ''];
  });
  return new Legend(pyplot, entries).set({ loc: words[2] }).set(args.properties());
}

function caption(name: 'title' | Dimension): Methods<FigureState>[string] {
  const usual = {
    title: { position: [0.5, 0.98], va: 'top', ha: 'center' },
    x: { position: [0.5, 0.01], va: 'bottom', ha: 'center' },
    y: { position: [0.02, 0.5], va: 'center', ha: 'left', rotation: 90 },
  };
  return (figure, args) => {
    const rc = (property: string): Py =>
      figure.pyplot.rc.get(`figure.${name === 'title' ? name : 'label'}${property}`);
    const text = (figure.captions[name] ??= figure.add(new Text(figure.pyplot)));
    return written(
      text.set({ ...usual[name], fontsize: rc('size'), fontweight: rc('weight') }),
      args.need('t')[0],
      undefined,
      args,
    );
  };
}

export const TEXT_METHODS: Methods<AxesState> = {
  set_title: setTitle,
  set_xlabel: (axes, args) => setLabel(axes.x, args),
  set_ylabel: (axes, args) => setLabel(axes.y, args),
  text: (axes, args) => axes.add(placedText(axes.pyplot, args), false),
  annotate,
  legend: (axes, args) =>
    (axes.legend = Object.assign(legendFor(axes.pyplot, [axes], args), { axes })),
};

export const FIGURE_TEXT_METHODS: Methods<FigureState> = {
  suptitle: caption('title'),
  supxlabel: caption('x'),
  supylabel: caption('y'),
  text: (figure, args) => figure.add(placedText(figure.pyplot, args)),
  legend: (figure, args) => figure.add(legendFor(figure.pyplot, figure.axesList, args)),
};
