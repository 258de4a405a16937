import { escapeMarkup } from '../../../../shared/render/index.ts';
import type { JsonSchema } from '../../../../worker/openapi/document.ts';

export interface Field {
  name: string;
  schema: JsonSchema;
  description?: string;
  required?: boolean;
}

/** HTML for a description in which backticks mark code. */
export function withCode(text: string = ''): string {
  return escapeMarkup(text).replace(/`([^`]+)`/g, '<code>$1</code>');
}

/** A schema's type, much as TypeScript would write it. */
export function typeOf(schema: JsonSchema): string {
  if (schema.$ref) return schema.$ref.split('/').at(-1) as string;
  const choices = (schema.anyOf ?? schema.oneOf)?.map(typeOf) ?? schema.enum?.map((value) => JSON.stringify(value));
  if (choices) return choices.join(' | ');
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.type !== 'array') return [schema.type].flat().join(' | ');
  const item = typeOf(schema.items as JsonSchema);
  if (schema.maxItems && schema.maxItems === schema.minItems)
    return `[${Array(schema.maxItems).fill(item).join(', ')}]`;
  return item.includes('|') ? `(${item})[]` : `${item}[]`;
}

export function fieldsOf({ properties = {}, required = [] }: JsonSchema): Field[] {
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, schema]) => ({
    name,
    schema,
    description: schema.description,
    required: required.includes(name),
  }));
}
