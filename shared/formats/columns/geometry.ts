import { terminalsOf } from '../features.ts';
import { checkCount, type ReadContext } from '../reader.ts';
import { geometriesIn, isWkt } from '../wkt.ts';
import { resolveColumns } from './choice.ts';
import type { Grid } from './grid.ts';
import { axisOf } from './names.ts';

/**
 * Replaces a column of WKT by columns x, y and perhaps z, with a row for each point. Gives nothing if there is no such
 * column, or if the header or `columns` names other axes.
 */
export function expandGeometry(grid: Grid, context: ReadContext): [Grid, ReadContext] | undefined {
  const { rows, names = rows[0].cells.map(() => '') } = grid;
  const found = names.findIndex((_, column) => rows.some(({ cells }) => isWkt(cells[column])));
  if (found < 0 || (context.columns === undefined && names.filter((name) => axisOf(name)?.family === '').length > 1))
    return undefined;
  const asksForAxes =
    context.columns === undefined ||
    (/^[xyz](,[xyz])*$/.test(String(context.columns)) && !names.some((name) => axisOf(name)));
  const chosen = asksForAxes ? [found] : resolveColumns(context.columns ?? '', names.length, grid.names);
  const [column] = chosen;
  if (chosen.length > 1 || !rows.some(({ cells }) => isWkt(cells[column]))) return undefined;

  let count = 0;
  const features = rows.flatMap((row) => {
    const text = /^(na|nan|none|null|<na>)$/i.test(row.cells[column]) ? '' : row.cells[column];
    const geometries = [...geometriesIn([{ text, number: row.number }], context)];
    count += geometries.length;
    checkCount(count, context);
    return (geometries.length > 0 ? geometries : [{ positions: [], isPoints: true }]).map((one) => ({ ...one, row }));
  });
  const [points, owners] = terminalsOf(features, context);
  const axes = ['x', 'y', 'z'].slice(0, points[0].length);
  // Each point of a MULTIPOINT repeats its row, so only the first columns are kept for a label.
  const beside = (cells: string[]): string[] => cells.toSpliced(column, 1).slice(0, 50);
  const expanded = owners.map(({ row }, at) => ({
    number: row.number,
    cells: [...beside(row.cells), ...points[at].map(String)],
  }));
  const others = beside(names).map((name) => (axisOf(name)?.family === '' ? `other ${name}` : name));
  return [
    { rows: expanded, names: [...others, ...axes], unit: grid.unit },
    { ...context, decimal: 'point', columns: asksForAxes ? context.columns : axes },
  ];
}
