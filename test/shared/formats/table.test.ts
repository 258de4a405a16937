import { describe } from 'vitest';
import { points, reads, refuses, THREE } from './cases.ts';

const CSV = 'x,y\n5,1\n-2,3\n7,4.5\n';
const ABC = { labels: ['a', 'b', 'c'] };

describe('encodings', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  reads('UTF-8 with a BOM', Buffer.from(`\ufeff${CSV}`));
  reads('UTF-16LE', utf16(`\ufeff${CSV}`));
  reads('UTF-16BE', utf16(`\ufeff${CSV}`).swap16());
  reads('UTF-16 without a BOM', utf16(CSV));
  reads('Windows-1252', Buffer.from('name,x,y\nK\xf6ln,5,1\n\x80,\x962,3\nc,7,4.5', 'latin1'), THREE, {
    labels: ['Köln', '€', 'c'],
    warns: 'Windows-1252',
  });
  for (const end of ['\r\n', '\r', '\r\r\n', '\u2028']) reads(JSON.stringify(end), CSV.replaceAll('\n', end));
  reads("DOS's end-of-file mark", `${CSV}\x1a`);
  reads('colour codes', CSV.replace('5,', '\x1b[1;31m5\x1b[0m,'));
  refuses('a damaged workbook', Buffer.from('PK\x03\x04\x14\0'), /workbook.*CSV/);
  refuses('an old workbook', Buffer.from('\xd0\xcf\x11\xe0\xa1\xb1', 'latin1'), /workbook.*CSV/);
  refuses('an image', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'), /binary.*CSV/);
  refuses('a sheet saved as XML', '<?xml version="1.0"?>\n<Workbook>', /XML.*CSV/);
  refuses('nothing', ' \n', /empty/);
  refuses('prose', 'hello world', /no line holds a point/);
  refuses('a header alone', 'x,y\n', /no line holds a point/);
});

describe('separators', () => {
  for (const separator of [',', ', ', ';', ' ; ', '\t', ',\t', '|', ' ', '   ', '\u00a0']) {
    reads(JSON.stringify(separator), CSV.replaceAll(',', separator));
    reads(`${JSON.stringify(separator)} without a header`, CSV.slice(4).replaceAll(',', separator));
  }
  reads('a hint', 'sep=:\nx:y\n5:1\n-2:3\n7:4.5');
  reads('separators at the ends of rows', 'x,y,\n5,1,\n-2,3,\n7,4.5,');
  reads('semicolons that end rows', '5,1;\n-2,3;\n7,4.5;');
  reads('empty rows and columns around a sheet', ',,,\n,x,y,\n,5,1,\n,,,\n,-2,3,\n,7,4.5,');
  reads('tabs mixed with spaces', '5 1\t0\n-2\t3 0\n7 4.5\t0', points('5 1 0, -2 3 0, 7 4.5 0'));
  reads('tabs that line columns up', 'a\t\t5\t1\nb\t-2\t3\nc\t\t7\t\t4.5', THREE, ABC);
  reads('quotes', '"name","x","y"\n"a,1","5","1"\n"say ""b""",-2,3\n"two\nlines",7,4.5', THREE, {
    labels: ['a,1', 'say "b"', 'two\nlines'],
  });
  reads('apostrophes', "name,x,y\n's-Gravenhage,5,1\nO'Hare,-2,3\n6\" pipe,7,4.5");
  reads('Markdown', '| name | x | y |\n|:--|--:|:-:|\n| a | 5 | 1 |\n| b | -2 | 3 |\n| c | 7 | 4.5 |', THREE, ABC);
  reads("a database's output", ' x  |  y\n----+-----\n  5 |   1\n -2 |   3\n  7 | 4.5\n(3 rows)', THREE, {
    warns: 'footer',
  });
  refuses('an open quote', 'name,x,y\n"a,5,1\nb,-2,3', /Line 2 opens a quote/);
});

describe('numbers', () => {
  reads('signs and exponents', '+5.,.1e1\n−2,3.0D+00\n７,45E-1');
  reads('decimal commas with semicolons', '5;1\n-2;3\n7;4,5');
  reads('decimal commas with tabs', '5\t1\n-2\t3\n7\t4,5');
  reads('decimal commas in quotes', 'x,y\n5,1\n-2,3\n7,"4,5"');
  reads('decimal commas with spaces', '5,0 1,0\n-2,0 3,0\n7,0 4,5', THREE, { warns: 'decimal commas' });
  const large = points('1234.5 2000, 7 1000000');
  reads('commas in thousands', '"1,234.5","2,000"\n7,"1,000,000"', large, { warns: '"2,000" as 2000' });
  reads('points in thousands', '1.234,5;2.000\n7;1.000.000', large, { warns: '"2.000" as 2000' });
  reads('spaces and apostrophes in thousands', "1 234,5;2\u202f000\n7;1'000'000", large);
  reads('three decimals with semicolons', '1,250;2\n3;4', points('1.25 2, 3 4'), { warns: 'as 1.25' });
  refuses('what may be decimals or thousands', '1,250\t2\n3\t4', /Line 1, column 1 .*ambiguous.*decimal/);
  reads('it with decimal point', '1,250\t2\n3\t4', points('1250 2, 3 4'), { options: { decimal: 'point' } });
  reads('it with decimal comma', '1,250\t2\n3\t4', points('1.25 2, 3 4'), { options: { decimal: 'comma' } });
  refuses('bare decimal commas', 'x,y\n0,5,1,5\n2,5,3,5', /Line 2 has 4 values.*Decimal commas/);
  refuses('one axis with commas', 'x\n1,5\n2,5', /ambiguous.*decimal/);
  reads('it as one axis', 'x\n1,5\n2,5', points('1.5, 2.5'), { options: { decimal: 'comma' } });
  refuses('bare thousands', '1,000,2,500\n3,250,4,750', /ambiguous/);
  refuses('pairs on one line', '0,1 1,3 3,2', /ambiguous/);
  refuses('a name that may hide a coordinate', 'a 5,1\nb 2,3', /ambiguous/);
  for (const bad of ['NaN', 'NA', '#N/A', '-inf', 'Infinity', '1e999', '0x10', '1/2', '5mm', '(5)', '1.2.3', 'abc']) {
    refuses(`${bad} in a column`, `1,2\n${bad},4\n5,6`, /Line 2, column 1 .*finite number/);
    refuses(`${bad} in the first row`, `${bad},2\n3,4\n5,6`, /Line 1, column 1/);
  }
  refuses('a column of measures', '5mm,1,2\n6mm,3,4', /without a unit/);
  refuses('a first row without values', 'x,y\nNaN,NaN\n1,2', /Line 2/);
});

describe('rows that are not points', () => {
  reads('a title', `Pins of rev B\n\n${CSV}`, THREE, { title: 'Pins of rev B' });
  reads('a title padded by a spreadsheet', `Pins,\n,\n${CSV}`, THREE, { title: 'Pins' });
  reads('a title with a number', 'Survey 2031\n5 1\n-2 3\n7 4.5', THREE, { warns: 'Survey 2031' });
  reads('a title of two words', 'Pin positions\n5 1\n-2 3\n7 4.5', THREE, { warns: 'title' });
  reads('a title of three words', 'Pin index list\n5 1 0\n-2 3 9', points('5 1 0, -2 3 9'), { warns: 'title' });
  reads('facts above the header', `Year,2031\nRuns,4\nBatch,7\nSite,2\n${CSV}`, THREE, { warns: 'Skipped 4 lines' });
  reads('comments', '# pins\n5 1 # first\n// more\n-2 3\n% last\n7 4.5');
  reads('a commented header', '# id y x\n8 1 5\n3 3 -2\n5 4.5 7', THREE, { labels: ['8', '3', '5'] });
  for (const comment of ['my pins', 'x y', 'index of pins', 'x y coordinates']) {
    reads(`the comment "${comment}" as no header`, `# ${comment}\n5 1 0\n-2 3 9`, points('5 1 0, -2 3 9'));
  }
  reads('a name like a comment', 'a,5,1\n#2,0,0\nb,-2,3\nc,7,4.5', THREE, { warns: 'line 2' });
  reads('such a name in quotes', '"# a, b",,\n"a",5,1\n"# 2",-2,3\n"c",7,4.5', THREE, { labels: ['a', '# 2', 'c'] });
  reads('a header above an unusual row', 'a,b,name\n5,1,p\n-2,3,\n7,4.5,', THREE, { warns: '"a", "b"' });
  reads('a row of units', 'x,y\nmm,mm\n5,1\n-2,3\n7,4.5');
  reads('a total', 'name,x,y\na,5,1\nb,-2,3\nc,7,4.5\nTotal,10,8.5', THREE, { warns: 'line 5' });
  reads('a repeated header', 'x,y\n5,1\nx,y\n-2,3\n7,4.5', THREE, { warns: 'repeated' });
  reads('a count', '3\n5 1\n-2 3\n7 4.5');
  reads('a count in words', '3 points\n5 1\n-2 3\n7 4.5');
  refuses('a lone number below a header', 'x,y\n4\n5,1\n-2,3', /Line 2, column "y" is empty/);
  reads('a count that is wrong', '4\n5 1\n-2 3\n7 4.5', THREE, { warns: 'declares 4 points but lists 3' });
  reads('dimension and count on two lines', '2\n3\n5 1\n-2 3\n7 4.5');
  reads('count and dimension on one line', '2 3\n5 1 0\n-2 3 9', points('5 1 0, -2 3 9'));
  reads('a count that may be a point', '3 2\n5 1\n-2 3\n7 4.5', [[3, 2], ...THREE], { warns: 'count' });
  reads('one dimension', '5\n-2\n9', points('5, -2, 9'));
  reads('a lost second column', '5,\n-2,\n9,', points('5, -2, 9'), { warns: 'one dimension' });
  reads('an open bracket in a title', `Pins (rev B\n${CSV}`);
  reads('one dimension that may have a count', '2\n5\n9', points('2, 5, 9'), { warns: 'count' });
  reads('counted sets', '2\n1\n0 0\n3\n5 1\n-2 3\n7 4.5', THREE, { options: { instance: 2 } });
  refuses('a long row', '0,0\n1,2\n3,4,5', /Line 3 has 3 values, but line 1 has 2/);
  refuses('a short first row', '0,0\n1,2,3\n3,4,5', /Line 2 has 3 values, but line 1 has 2/);
  refuses('a short first row with a name', 'a,0\nb,2,3\nc,4,5', /Line 2/);
  refuses('a short row', 'x,y,z\n1,2,3\n4,5', /Line 3 has 2 values, but the header on line 1 has 3/);
  refuses('an empty cell', 'x\ty\n0\t0\n\t1', /Line 3, column "x" is empty/);
  refuses('an empty last cell', '0,0\n1,\n2,2', /Line 2, column 2 is empty/);
  refuses('words between points', '0,0\nfoo,bar\n1,1', /Line 2/);
  refuses('words after points', 'x,y\n0,0\nfoo,bar', /Line 3/);
});

describe('columns', () => {
  for (const header of ['Y,X', 'y (mm),x (mm)', 'Y [µm],X [µm]', 'pos_y,pos_x', 'yCoord,xCoord', 'Northing,Easting']) {
    reads(header, `${header}\n1,5\n3,-2\n4.5,7`);
  }
  reads('units in a header with spaces', 'y (mm) x (mm)\n1 5\n3 -2\n4.5 7');
  for (const header of ['YM,XM', 'py,px', 'V2,V1', 'axis-1,axis-0', 'Points:1,Points:0']) {
    reads(header, `${header}\n1,5\n3,-2\n4.5,7`);
  }
  reads('names of several words', 'Main depot 5 1\nb -2 3\nSan Luis Obispo 7 4.5', THREE, {
    labels: ['Main depot', 'b', 'San Luis Obispo'],
    warns: '"Main depot" on line 1',
  });
  reads('a title that ends like them', 'Board size 100 80\na 5 1\nb -2 3\nc 7 4.5', THREE, { warns: 'title' });
  reads('row numbers beside remarks', '   x  y  note\n0  5  1  9\n1 -2  3  8\n2  7 4.5  7', THREE, { warns: '"note"' });
  reads('a plural beside the axes', 'x,y,Xs,Ys,ZS\n5,1,0,0,0', [[5, 1]], { warns: 'Ignored 3' });
  reads('lettered axes among measures', 'Area,XM,YM\n9,5,1', [[5, 1]], { warns: 'took "XM", "YM"' });
  reads('errors as no axes of their own', 'E,N,sx,sy\n5,1,2,3', [[5, 1, 2, 3]], { warns: 'No columns are named' });
  reads('further axes that are empty', 'x,y,z,u,v\n5,1,2,,', [[5, 1, 2]]);
  reads('names that start like formulas', '=A1+K1,5,1\n=A1+K2,-2,3\n=A2,7,4.5');
  refuses('two numbers in one cell', 'name,at\na,"5, 1"\nb,"2, 3"', /cell of its own/);
  reads('numbered axes', 'x2,x1\n1,5\n3,-2\n4.5,7');
  reads('latitude and longitude', 'lat,lon\n1,5\n3,-2\n4.5,7', THREE, { warns: 'degrees' });
  reads('a family of names', 'area,centroid_x,centroid_y\n9,5,1\n9,-2,3\n9,7,4.5', THREE, { warns: '"area"' });
  reads('other measures', 'x,y,x_err,y_err,w\n5,1,0,0,1\n-2,3,0,0,1\n7,4.5,0,0,1', THREE, { warns: 'Ignored 3' });
  reads('one axis with labels', 'x,label\n5,"a"\n9,"12"', points('5, 9'), { labels: ['a', '12'] });
  reads('four axes', 'w,z,y,x\n4,3,2,1', [[1, 2, 3, 4]]);
  reads('an id and a name', 'ID,x,y,Name\n9,5,1,a\n4,-2,3,b\n6,7,4.5,c', THREE, ABC);
  for (const id of ['id', 'Index', '#', 'No.', 'cell_id', 'Point', 'Unnamed: 0', '']) {
    reads(`the id column "${id}"`, `${id},TP53,MYC\n9,5,1\n4,-2,3\n6,7,4.5`, THREE, {
      labels: ['9', '4', '6'],
      warns: '"TP53", "MYC"',
    });
  }
  reads('numbers as names', 'name,2030,2031\na,5,1\nb,-2,3\nc,7,4.5', THREE, { ...ABC, warns: 'axes' });
  reads('notes that some rows lack', 'x,y,note\n5,1\n-2,3,hi\n7,4.5');
  reads('names without a header', 'a 5 1\nb -2 3\nc 7 4.5', THREE, ABC);
  reads('a first column that counts', '1 5 1\n2 9 3\n3 7 4\n4 0 0', points('5 1, 9 3, 7 4, 0 0'), { warns: 'as ids' });
  reads('a short one as an axis', '0 0 0\n1 5 3\n2 1 1', points('0 0 0, 1 5 3, 2 1 1'), { warns: 'could be ids' });
  reads('ids before names', '10,a,5,1\n25,b,-2,3\n7,c,7,4.5', THREE, { ...ABC, warns: 'as ids' });
  reads('ids after a word', 'Pin 1 5 1\nPin 2 -2 3\nPin 3 7 4.5', THREE, { labels: ['1', '2', '3'], warns: 'as ids' });
  reads('padded ids', '001,5,1\n002,-2,3\n003,7,4.5', THREE, { warns: 'as ids' });
  refuses('numbers on both sides of text', '1.5,a,5,1\n2.5,b,-2,3', /column 2 .*ambiguous/);
  refuses('numbers with stray separators', 'x: 0, y: 1\nx: 2, y: 3', /ambiguous/);
  reads('a staircase in the plane', '1 9\n2 7\n3 4\n4 0', points('1 9, 2 7, 3 4, 4 0'));
  reads('axes as rows', 'x,5,-2,7\ny,1,3,4.5', THREE, { warns: 'rows x, y' });
  reads('rows that may be axes', '1 2 3 4\n5 6 7 8', points('1 2 3 4, 5 6 7 8'), { warns: 'transpose' });
  refuses('two positions in a row', 'x1,y1,x2,y2\n0,0,1,1', /more than one position.*columns/);
  refuses('a repeated name', 'x,y,x\n0,0,1', /more than one position/);

  const wide = 'n,a,B (m),c\np,1,5,0\nq,3,-2,0\nr,4.5,7,0';
  for (const columns of ['b,a', '3,2', ['B (m)', 2]])
    reads(`columns ${columns}`, wide, THREE, { options: { columns } });
  reads('a range of columns', '0 5 1\n9 -2 3\n4 7 4.5', THREE, { options: { columns: '2-3' } });
  refuses('an unknown column', wide, /"d".*"a", "B \(m\)"/, { columns: 'a,d' }, 'invalid-request');
  refuses('column 0', wide, /from 1 to 4/, { columns: '0,1' }, 'invalid-request');
});

describe('what programs print', () => {
  const indexed = { labels: ['0', '1', '2'] };
  reads('pandas to_csv', ',x,y\n0,5,1\n1,-2,3\n2,7,4.5', THREE, indexed);
  reads('pandas to_csv without names', ',0,1\n0,5,1\n1,-2,3\n2,7,4.5', THREE, { ...indexed, warns: 'axes' });
  reads('a printed data frame', '   x    y\n0  5  1.0\n1 -2  3.0\n2  7  4.5', THREE, indexed);
  reads('one that lost its indentation', 'x y\n0 5 1\n1 -2 3\n2 7 4.5', THREE, { warns: 'row numbers' });
  reads('one without names', '   0    1\n0  5  1.0\n1 -2  3.0\n2  7  4.5', THREE, { ...indexed, warns: 'axes' });
  reads('one whose index has a name', '       x    y\nname\na      5  1.0\nb     -2  3.0\nc      7  4.5', THREE, ABC);
  reads("Julia's matrix", '3×2 Matrix{Float64}:\n  5.0  1.0\n -2.0  3.0\n  7.0  4.5');
  reads('a part of it', '9×2 Matrix{Float64}:\n  5.0  1.0\n -2.0  3.0\n  7.0  4.5', THREE, { warns: 'declares 9' });
  reads("Julia's data frame", ' Row │ x  y\n     │ Int64  Float64\n───┼───\n 1 │ 5 1\n 2 │ -2 3\n 3 │ 7 4.5');
  reads("R's write.csv", '"","x","y"\n"1",5,1\n"2",-2,3\n"3",7,4.5');
  reads("R's write.table", '"x" "y"\n"4" 5 1\n"2" -2 3\n"9" 7 4.5', THREE, { labels: ['4', '2', '9'] });
  reads("R's matrix", '     [,1] [,2]\n[1,]    5  1.0\n[2,]   -2  3.0\n[3,]    7  4.5');
  reads("MATLAB's matrix", 'P =\n\n    5.0000    1.0000\n   -2.0000    3.0000\n    7.0000    4.5000\n');
  refuses("MATLAB's common factor", 'P =\n\n   1.0e+03 *\n\n    0.0050    1.0000\n    2.0000    3.0000', /MATLAB.*CSV/);
  refuses('rows left out', '    x   y\n0   5   1\n..  ..  ..\n99  7   4', /left out/);
});
