import type { Endpoint } from '../../../../worker/openapi/document.ts';

export interface Examples {
  curl: string;
  javascript: string;
  python: string;
}

function spaced(value: unknown): string {
  return JSON.stringify(value).replace(/(\]),|(":)/g, (match) => `${match} `);
}

/** A call of the endpoint in each language. `ID` stands for a saved solution's id. */
export function examplesOf(path: string, { requestBody, responses }: Endpoint): Examples {
  const url = `http://127.0.0.1:8787${path.replace('{id}', 'ID').replace('{extension}', 'svg?view=iso')}`;
  const example = requestBody?.content['application/json'].example;
  const body = example && spaced(example);
  const isJson = !path.includes('{extension}') && 'application/json' in (responses[200].content ?? {});
  const [reading, field] = isJson ? ['json()', 'json()'] : ['text()', 'text'];
  const options = body ? `, {\n  method: 'POST',\n  body: JSON.stringify(${body}),\n}` : '';
  const call = body ? `post(\n    "${url}",\n    json=${body},\n)` : `get("${url}")`;
  return {
    curl: body ? `curl ${url} \\\n  -d '${body}'` : `curl '${url}'`,
    javascript: `const response = await fetch('${url}'${options});\nconsole.log(await response.${reading});`,
    python: `import requests\n\nresponse = requests.${call}\nprint(response.${field})`,
  };
}
