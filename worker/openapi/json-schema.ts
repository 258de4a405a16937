// From zod to the part of JSON Schema that client generators understand.
import * as z from 'zod';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

export function reference(name: string): { $ref: string } {
  return { $ref: `#/components/schemas/${name}` };
}

/** Generators refuse `prefixItems` with `"items": false`. Every tuple here is of one type, so a length says as much. */
function spellTupleAsList(schema: JsonSchema): void {
  if (!schema.prefixItems) return;
  const { length, 0: items } = schema.prefixItems;
  delete schema.prefixItems;
  Object.assign(schema, { items, minItems: length, maxItems: length });
}

/** As `input`, an object allows further fields unless it is strict, so clients keep working when answers gain some. */
const CONVERSION = {
  io: 'input',
  override: ({ jsonSchema }: { jsonSchema: JsonSchema }): void => {
    // zod states the range of safe integers, which tells a reader nothing.
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    spellTupleAsList(jsonSchema);
  },
} as const;

export function toJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, CONVERSION);
  return rest;
}

/** Schemas that refer to one another by name. The options of a discriminated union must be among them. */
export function namedSchemas(schemas: Record<string, z.ZodType>): Record<string, JsonSchema> {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(schemas)) registry.add(schema, { id });
  const converted = z.toJSONSchema(registry, { ...CONVERSION, uri: (name) => reference(name).$ref }).schemas;
  const entries = Object.entries(schemas).map(([name, schema]) => {
    const { $schema: _, $id: __, ...rest } = converted[name];
    if (!(schema instanceof z.ZodDiscriminatedUnion)) return [name, rest];
    const propertyName = schema.def.discriminator;
    const mapping = (schema.options as z.ZodObject[]).map((option) => [
      option.shape[propertyName].value,
      reference(registry.get(option)?.id as string).$ref,
    ]);
    return [name, { ...rest, discriminator: { propertyName, mapping: Object.fromEntries(mapping) } }];
  });
  return Object.fromEntries(entries);
}
