// A field is described once, by `.describe()` in its zod schema. Editors show only JSDoc, so the package's build copies
// each description into the declarations. Plain JavaScript, like build-package.js.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

/**
 * The outermost object types within a declared type, in order.
 *
 * @param {ts.Node} node
 * @returns {ts.TypeLiteralNode[]}
 */
function literalsIn(node) {
  return ts.isTypeLiteralNode(node) ? [node] : node.getChildren().flatMap(literalsIn);
}

/**
 * The shapes of the outermost objects within a schema, in the same order.
 *
 * @param {import('zod').ZodType} schema
 * @returns {Record<string, import('zod').ZodType>[]}
 */
function shapesIn({ def }) {
  if (def.shape) return [def.shape];
  return [def.innerType, def.element, def.valueType, def.options, def.items].flat().filter(Boolean).flatMap(shapesIn);
}

/**
 * @param {import('zod').ZodType} schema
 * @returns {string | undefined}
 */
function descriptionOf({ description, def }) {
  return description ?? (def.innerType && descriptionOf(def.innerType));
}

/**
 * @param {ts.Node} type
 * @param {import('zod').ZodType} schema
 * @returns {{ at: number, description: string }[]}
 */
function descriptionsIn(type, schema) {
  const literals = literalsIn(type);
  return shapesIn(schema).flatMap((shape, index) =>
    literals[index].members.flatMap((member) => {
      const field = shape[member.name.text];
      const description = descriptionOf(field);
      return [...(description ? [{ at: member.getStart(), description }] : []), ...descriptionsIn(member.type, field)];
    }),
  );
}

/**
 * Adds JSDoc to the fields of the schemas that a compiled module exports.
 *
 * @param {string} module Its path, without `.js` or `.d.ts`.
 * @returns {Promise<void>}
 */
export async function documentFields(module) {
  const exported = await import(pathToFileURL(`${module}.js`));
  let text = readFileSync(`${module}.d.ts`, 'utf8');
  const descriptions = ts
    .createSourceFile('module.d.ts', text, ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter(({ name }) => exported[name.text]?.def)
    .flatMap(({ name, type }) => descriptionsIn(type, exported[name.text]));
  for (const { at, description } of descriptions.reverse()) {
    text = `${text.slice(0, at)}/** ${description} */ ${text.slice(at)}`;
  }
  writeFileSync(`${module}.d.ts`, text);
}
