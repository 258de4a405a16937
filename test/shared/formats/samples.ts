// Writers of the formats that the tests need as bytes.
import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** A workbook with a sheet for each entry. A cell is a number, a text, null, or `{ xml }` with what follows `<c r`. */
export function workbook(sheets, zipOptions = {}, settings = '') {
  const strings = [];
  const cell = (value, reference) => {
    if (value === null) return '';
    if (value.xml) return `<c r="${reference}"${value.xml}</c>`;
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(`<si><t>${escaped(value)}</t></si>`) - 1}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, k) => cell(value, String.fromCharCode(65 + k) + (at + 1))).join('')}</row>`;
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="schemas/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  // The parts are numbered against the order of the tabs, as happens when tabs are moved.
  const pathOf = (at) => `worksheets/sheet${names.length - at}.xml`;
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${escaped(name)}" sheetId="9" r:id="r${at}"/>`).join('')}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': [
      ...names.map((_, at) => relation(`r${at}`, 'worksheet', `/xl/${pathOf(at)}`)),
      relation('s', 'sharedStrings', 'sharedStrings.xml'),
      relation('t', 'styles', 'styles.xml'),
    ].join(''),
    'xl/styles.xml':
      '<numFmt numFmtId="164" formatCode="0.0&quot; mm&quot;"/><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs>',
  };
  for (const [at, name] of names.entries())
    parts[`xl/${pathOf(at)}`] = `<sheetData>${sheets[name].map(row).join('')}</sheetData>`;
  parts['xl/sharedStrings.xml'] = `<sst>${strings.join('')}</sst>`;
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(`<?xml version="1.0"?>\n${xml}`)]);
  return zipSync(Object.fromEntries(files), zipOptions);
}

/** A header, then each point as floats followed by one byte. */
function withRecords(header, points, write, size) {
  const records = points.map((point) => {
    const record = Buffer.alloc(point.length * size + 1, 10);
    for (const [axis, value] of point.entries()) record[write](value, axis * size);
    return record;
  });
  return Buffer.concat([Buffer.from(header), ...records]);
}

export function binaryPly(points, type = 'double', order = 'little') {
  const properties = [...'xyz'].map((axis) => `property ${type} ${axis}\n`).join('');
  const header = `ply\nformat binary_${order}_endian 1.0\nelement vertex ${points.length}\n${properties}property uchar red\nend_header\n`;
  const write = `write${type === 'double' ? 'Double' : 'Float'}${order === 'little' ? 'LE' : 'BE'}`;
  return withRecords(header, points, write, type === 'double' ? 8 : 4);
}

export function binaryPcd(points) {
  const header = `# .PCD v0.7\nFIELDS x y z label\nSIZE 8 8 8 1\nTYPE F F F U\nPOINTS ${points.length}\nDATA binary\n`;
  return withRecords(header, points, 'writeDoubleLE', 8);
}
