/** A tag, and the text from it to the next. Names have no namespace prefix, and an end tag's starts with a slash. */
export interface Tag {
  name: string;
  attributes: string;
  text: string;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|\w{2,4});/gi, (whole, name: string) =>
    name[0] === '#' ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? whole),
  );
}

/** The tags of a workbook's part. Such XML is written by programs, and is flat enough to need no tree. */
export function* tagsOf(xml: string): Generator<Tag, void, void> {
  for (let at = xml.indexOf('<'); at >= 0; ) {
    const next = xml.indexOf('<', at + 1);
    const piece = xml.slice(at + 1, next < 0 ? undefined : next);
    const [tag = '', slash = '', name = '', attributes = ''] =
      /^(\/?)(?:[\w.-]{1,20}:)?(\w{1,40})((?:[^>"]{1,999}(?=[>"])|"[^"]{0,999}"){0,99})>/.exec(piece) ?? [];
    const isEmpty = attributes.endsWith('/');
    yield { name: slash + name, attributes, text: isEmpty ? '' : piece.slice(tag.length) };
    if (isEmpty) yield { name: `/${name}`, attributes: '', text: '' };
    at = next;
  }
}

export function attributeOf({ attributes }: Tag, name: string): string | undefined {
  for (const [, key, , value] of attributes.matchAll(/[\s:](\w{1,40}) ?= ?(["'])(.{0,999}?)\2/g)) {
    if (key === name) return unescapeXml(value);
  }
  return undefined;
}
