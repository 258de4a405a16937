import { type Command, flagOf, type Options } from './arguments.ts';

const WIDTH = 100;
const INDENT = 30;

const EXIT_CODES = `Exit codes:
  0    success
  1    the network is not valid
  2    the arguments or the input are wrong
  3    the work does not fit the budget or the server's limits
  4    a file or the server could not be used
  70   a bug in mmn
  130  interrupted by Ctrl-C`;

function wrap(text: string, width: number): string[] {
  return text.replaceAll('`', '').match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)`, 'g')) ?? [];
}

function listOptions(options: Options): string[] {
  return Object.entries(options).map(([name, { help, short, value }]) => {
    const flag = `  ${short ? `-${short},` : '   '} ${flagOf(name)} ${value?.[0] ?? ''}`;
    return flag.padEnd(INDENT) + wrap(help, WIDTH - INDENT).join(`\n${' '.repeat(INDENT)}`);
  });
}

export function commandHelp({ usage, summary, details = '', options, examples }: Command): string[] {
  return [
    `Usage: mmn ${usage}`,
    '',
    ...wrap(`${summary} ${details}`, WIDTH),
    ...Object.entries(options).flatMap(([heading, group]) => ['', `${heading}:`, ...listOptions(group)]),
    '',
    'Examples:',
    ...examples.map((example) => `  ${example}`),
  ].flatMap((text) => text.split('\n'));
}

export function generalHelp(commands: Record<string, Command>): string[] {
  return [
    'mmn finds minimum Manhattan networks: short axis-parallel networks that hold a shortest',
    'rectilinear path between every pair of points.',
    '',
    'Usage: mmn COMMAND [FILE] [OPTIONS]',
    '',
    'Commands:',
    ...Object.entries(commands).map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`),
    '',
    'Without FILE, or with -, a command reads standard input.',
    'mmn COMMAND --help lists its options, and mmn --version gives the version.',
    '',
    'Examples:',
    '  mmn solve points.csv -o network.svg',
    '  mmn generate uniform --count 50 --dimension 3 | mmn solve --json > solution.json',
    '',
    ...EXIT_CODES.split('\n'),
  ];
}
