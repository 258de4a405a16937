// A call, written out in each language. JavaScript's runs in Node and in a browser's console alike.
import { LOCAL_ORIGIN } from '../local-origin.ts';
import type { Call } from './calls.ts';

const STRING_OR_WORD = /"(?:[^"\\]|\\.)*"|\w+|\],|[:,](?=")|:/g;
const PYTHON_WORDS: Record<string, string> = { true: 'True', false: 'False', null: 'None' };

/** JSON on one line, with a space between fields and between points. */
function literal(value: unknown, words: Record<string, string> = {}): string {
  return JSON.stringify(value).replace(STRING_OR_WORD, (token) =>
    /^[\]:,]/.test(token) ? `${token} ` : (words[token] ?? token),
  );
}

function shellWord(text: string): string {
  return /^[\w:/.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function curlCommand({ method, target, body, accept, saveAs, before }: Call): string {
  const url = LOCAL_ORIGIN + target;
  const lines = [
    `curl ${before ? `"${url.replace('{id}', '$id')}"` : shellWord(url)}`,
    method !== (body ? 'POST' : 'GET') && `-X ${method}`,
    accept && `-N -H ${shellWord(`Accept: ${accept}`)}`,
    saveAs && `-o ${shellWord(saveAs)}`,
    body && (typeof body === 'string' ? `--data-binary ${shellWord(body)}` : `-d ${shellWord(literal(body))}`),
  ];
  return lines.filter(Boolean).join(' \\\n  ');
}

export function inCurl(call: Call): string {
  if (!call.before) return curlCommand(call);
  const id = `id=$(${curlCommand(call.before)} \\\n  | grep -o '"id":"[^"]*' | cut -d'"' -f4)`;
  return `${id}\n${curlCommand(call)}`;
}

function fetchCall({ method, target, body, accept, before }: Call): string {
  const url = before ? `\`${LOCAL_ORIGIN}${target.replace('{', '${')}\`` : `'${LOCAL_ORIGIN}${target}'`;
  const options = [
    method !== 'GET' && `method: '${method}'`,
    accept && `headers: { Accept: '${accept}' }`,
    body && `body: ${typeof body === 'string' ? literal(body) : `JSON.stringify(${literal(body)})`}`,
  ].filter(Boolean);
  if (options.length === 0) return `await fetch(${url})`;
  return `await fetch(${url}, {\n${options.map((option) => `  ${option},\n`).join('')}})`;
}

export function inJavaScript(call: Call): string {
  const id = call.before ? `const first = ${fetchCall(call.before)};\nconst { id } = await first.json();\n` : '';
  const reading = call.answersJson ? 'json' : call.saveAs ? 'blob' : 'text';
  return `${id}const response = ${fetchCall(call)};\nconsole.log(await response.${reading}());`;
}

function requestsCall({ method, target, body, accept, before }: Call): string {
  const parts = [
    `${before ? 'f' : ''}"${LOCAL_ORIGIN}${target}"`,
    accept && `headers={"Accept": "${accept}"}`,
    body && `${typeof body === 'string' ? 'data' : 'json'}=${literal(body, PYTHON_WORDS)}`,
  ].filter(Boolean);
  const list = parts.length === 1 ? parts[0] : `\n${parts.map((part) => `    ${part},\n`).join('')}`;
  return `requests.${method.toLowerCase()}(${list})`;
}

export function inPython(call: Call): string {
  const id = call.before ? `id = ${requestsCall(call.before)}.json()["id"]\n` : '';
  const use = call.saveAs
    ? `with open("${call.saveAs}", "wb") as file:\n    file.write(response.content)`
    : `print(response.${call.answersJson ? 'json()' : 'text'})`;
  return `import requests\n\n${id}response = ${requestsCall(call)}\n${use}`;
}
