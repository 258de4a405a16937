// What programs can depend on, as a list of facts. A release may add facts, and never lose one.
import { globSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { flagOf, optionsOf } from '../../shared/cli/arguments.ts';
import { EXIT } from '../../shared/cli/failure.ts';
import { openApiDocument } from '../../worker/openapi/document.ts';

/** The package's names, with the fields of its object types and the strings of its unions. */
function* exportFacts() {
  const options = { strict: true, types: [], lib: ['lib.es2023.d.ts'], module: ts.ModuleKind.NodeNext };
  const program = ts.createProgram(['shared/index.ts'], options);
  const checker = program.getTypeChecker();
  for (const exported of checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile('shared/index.ts')),
  )) {
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Value) {
      yield `export ${name}`;
      for (const signature of checker.getTypeOfSymbol(symbol).getCallSignatures()) {
        const isAsync = /^(Promise|Async)/.test(checker.typeToString(signature.getReturnType()));
        yield `export ${name} is ${isAsync ? 'async' : 'sync'}`;
      }
    }
    if (!(symbol.flags & ts.SymbolFlags.Type)) continue;
    yield `type ${name}`;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    for (const member of type.isUnion() ? type.types : [type]) {
      if (member.isStringLiteral()) yield `type ${name} = ${member.value}`;
      else if (!checker.isArrayLikeType(member)) {
        for (const field of member.getProperties()) yield `type ${name}.${field.name}`;
      }
    }
  }
}

async function* commandFacts() {
  for (const file of globSync('shared/cli/commands/*.ts')) {
    for (const command of Object.values(await import(pathToFileURL(file).href)).filter(({ usage }) => usage)) {
      for (const [name, { short, value }] of Object.entries(optionsOf(command))) {
        for (const flag of [flagOf(name), ...(short ? [`-${short}`] : [])]) {
          yield `mmn ${command.usage.split(' ')[0]} ${flag}${value ? ' VALUE' : ''}`;
        }
      }
    }
  }
  for (const [name, code] of Object.entries(EXIT)) yield `mmn exits with ${code} for ${name}`;
}

const { paths, components } = openApiDocument();

const resolve = (schema) => (schema.$ref ? components.schemas[schema.$ref.split('/').at(-1)] : schema);

/** A request's optional fields must stay optional, and an answer's certain fields certain. */
function* schemaFacts(place, given, isRequest) {
  const schema = resolve(given);
  for (const type of [schema.type ?? []].flat()) yield `${place}: ${type}`;
  for (const value of schema.enum ?? ('const' in schema ? [schema.const] : [])) yield `${place} = ${value}`;
  for (const option of schema.anyOf ?? schema.oneOf ?? []) {
    const tag = resolve(option).properties?.type?.const;
    yield* schemaFacts(tag ? `${place}(${tag})` : place, option, isRequest);
  }
  if (schema.items) yield* schemaFacts(`${place}[]`, schema.items, isRequest);
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    const isRequired = schema.required?.includes(name) ?? false;
    if (isRequired !== isRequest) yield `${place}.${name} is ${isRequest ? 'optional' : 'always there'}`;
    yield* schemaFacts(`${place}.${name}`, field, isRequest);
  }
}

/** From the OpenAPI document, which openapi.test.ts holds against the running Worker. */
function* serviceFacts() {
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { parameters, requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      for (const { name, schema } of parameters) {
        yield `${route} takes ${name}`;
        for (const value of schema.enum ?? []) yield `${route} takes ${name} = ${value}`;
      }
      for (const type of Object.keys(requestBody?.content ?? {})) yield `${route} takes ${type}`;
      for (const [status, { content = { '': {} } }] of Object.entries(responses)) {
        if (Number(status) < 400)
          for (const type of Object.keys(content)) yield `${route} answers ${status} ${type}`.trim();
      }
    }
  }
  for (const [name, schema] of Object.entries(components.schemas)) {
    yield* schemaFacts(name, schema, name.endsWith('Request'));
  }
}

export async function describeInterface(): Promise<string[]> {
  return [...new Set([...exportFacts(), ...(await Array.fromAsync(commandFacts())), ...serviceFacts()])].sort();
}
