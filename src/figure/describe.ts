import { colorBytes } from './colors';
import type { Figure } from './model';
import { plainText } from './text/math-syntax';

export function titleOf(figure: Figure): string | undefined {
  const titles = [...figure.axes.values()].flatMap(({ title }) => title ?? []);
  return figure.properties.title ?? (titles.length === 1 ? titles[0] : undefined);
}

/** A text alternative for the picture, from its titles and labels. */
export function describeFigure(
  figure: Figure,
  t: (text: string, ...values: unknown[]) => string,
): string {
  const sentences = [figure.properties.title];
  for (const axes of [...figure.axes.values()]
    .filter(({ kind }) => kind !== 'fixed')
    .slice(0, 12)) {
    const series = figure.series.filter(
      (each) => each.axes === axes.id && !each.auxiliary && !each.part,
    );
    const names = [...new Set(series.map(({ label, call }) => label ?? call))];
    const { x, y } = axes;
    sentences.push(
      axes.title,
      x.label && y.label ? t('%1 against %2', y.label, x.label) : (y.label ?? x.label),
      names.length ? t('Shows %1', names.slice(0, 12).join(', ')) : undefined,
    );
  }
  return [t('Figure'), ...new Set(sentences)]
    .flatMap((text) => (text ? `${plainText(text)}.` : []))
    .join(' ');
}

/** The colour to put behind a figure, so that a transparent one is readable in any theme. */
export function backdropOf({ marks, arrays }: Figure): string {
  const lightness = marks.flatMap((mark) =>
    mark.type === 'text' ? Math.min(...colorBytes(mark.color, arrays).slice(0, 3)) : [],
  );
  return lightness.length && lightness.every((value) => value > 170) ? '#111' : '#fff';
}
