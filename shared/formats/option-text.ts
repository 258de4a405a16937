/** Turns an option's text, from a query string or a command line, into the value of its JSON field, or undefined. */
export interface OptionText {
  read: (text: string) => unknown;
  expected: string;
}

export const TEXT: OptionText = { read: (text) => text, expected: 'text' };

export const NUMBER: OptionText = {
  read: (text) => (/^-?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined),
  expected: 'a number',
};

export const FLAG: OptionText = {
  read: (text) => (/^(true|1|)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined),
  expected: 'true or false',
};

/** A plus that is not escaped arrives as a space. */
export const SIGNS: OptionText = {
  read: (text) => {
    const signs = /^[-+ ]+$/.test(text) ? [...text] : text.replace(/^\[(.*)\]$/, '$1').split(',');
    if (!signs.every((sign) => /^( *[-+]?1|[-+ ])$/.test(sign))) return undefined;
    return signs.map((sign) => (sign.includes('-') ? -1 : 1));
  },
  expected: 'one sign per axis, such as 1,-1,1',
};

export const PAIRS: OptionText = {
  read: (text) => {
    const compact = text.replaceAll(' ', '');
    if (!/^(\d+[-:]\d+(,\d+[-:]\d+)*|\[(\[\d+,\d+\](,\[\d+,\d+\])*)?\])$/.test(compact)) return undefined;
    return Array.from(compact.matchAll(/(\d+)[-:,](\d+)/g), ([, i, j]) => [Number(i), Number(j)]);
  },
  expected: 'index pairs, such as 0-1,2-5',
};

export const WEIGHTS: OptionText = {
  read: (text) => {
    if (text === 'geographic') return text;
    const weights = text
      .replace(/^\[(.*)\]$/, '$1')
      .split(',')
      .map((weight) => NUMBER.read(weight.trim()));
    return weights.includes(undefined) ? undefined : weights;
  },
  expected: 'one number per axis, such as 1,1,10, or geographic',
};

/** `driver` is for `readInput`; an index is the request's field. */
export const ROOT: OptionText = {
  read: (text) => (text === 'driver' ? text : NUMBER.read(text)),
  expected: "a terminal's index, or driver",
};
