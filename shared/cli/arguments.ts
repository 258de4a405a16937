import { parseArgs } from 'node:util';
import type { OptionText } from '../formats/option-text.ts';
import { Failure } from './failure.ts';

export interface Option {
  help: string;
  short?: string;
  /** What help calls the value, and how it is read. An option without one is a switch. */
  value?: [name: string, text: OptionText];
  repeats?: boolean;
}

/** By the name that the option has in the API, such as timeLimitMs for --time-limit-ms. */
export type Options = Record<string, Option>;
export type Values = Record<string, unknown>;

export interface Command {
  usage: string;
  summary: string;
  details?: string;
  /** Under their headings in the help. */
  options: Record<string, Options>;
  examples: string[];
  /** Resolves to the exit code. */
  run: (operands: string[], values: Values) => Promise<number>;
}

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function optionsOf(command: Command): Options {
  return Object.assign({ help: { help: 'Show this help.', short: 'h' } }, ...Object.values(command.options));
}

/** The values of those of `options` that were given. */
export function valuesOf(options: Options, values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(options, name)));
}

function readValue({ value: form }: Option, flag: string, text: string | undefined, isInline?: boolean): unknown {
  if (!form) {
    if (text === undefined) return true;
    throw new Failure(`${flag} takes no value. Give it alone, or leave it out.`);
  }
  const [name, { read, expected }] = form;
  if (text === undefined || (!isInline && /^--?[a-z]/i.test(text))) {
    throw new Failure(`${flag} needs a value, as in ${flag} ${name}.`);
  }
  const value = read(text);
  if (value === undefined) throw new Failure(`${flag} is ${JSON.stringify(text)}, but must be ${expected}.`);
  return value;
}

/** Messages from the library name options as the API does, so --timeLimitMs works as well as --time-limit-ms. */
export function parseArguments(args: string[], options: Options): { operands: string[]; values: Values } {
  const spellings = new Map<string, string>();
  const config: Record<string, { type: 'string' | 'boolean'; short?: string }> = {};
  for (const [name, { short, value }] of Object.entries(options)) {
    for (const spelling of [name, flagOf(name).slice(2)]) {
      spellings.set(spelling, name);
      config[spelling] = { type: value ? 'string' : 'boolean', ...(short && { short }) };
    }
  }
  // Strict parsing would refuse a value that starts with a minus, such as --direction -1,1.
  const { tokens, positionals } = parseArgs({ args, options: config, strict: false, tokens: true });
  const values: Values = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = spellings.get(token.name);
    if (name === undefined) {
      const similar = Object.keys(options)
        .map(flagOf)
        .filter((flag) => flag.startsWith(token.rawName.slice(0, 5)));
      const cure = similar.length > 0 ? `Did you mean ${similar.join(' or ')}?` : '--help lists the options.';
      throw new Failure(`Unknown option ${token.rawName}. ${cure}`);
    }
    const value = readValue(options[name], token.rawName, token.value, token.inlineValue);
    if (options[name].repeats) values[name] = [...((values[name] as unknown[]) ?? []), value];
    else if (name in values) throw new Failure(`${flagOf(name)} is given twice. Keep one.`);
    else values[name] = value;
  }
  return { operands: positionals, values };
}
