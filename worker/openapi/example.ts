/**
 * One call of a route. From this alone the API reference writes it in each language, records its sample answer and
 * offers to run it, and the tests run it.
 */
export interface Example {
  /** What it shows. A route's first example needs none. */
  title?: string;
  /** Those whose names are in the path's braces go there, and the others in the query. */
  parameters?: Record<string, string | number | boolean>;
  /** An object is sent as JSON, and a text as the file that it is. */
  body?: object | string;
  accept?: string;
  /** For an answer that is a file and not JSON: the name to save it under. */
  saveAs?: string;
  /** The `operationId` of a route whose first example is called beforehand. Its answer gives the path's `{id}`. */
  idFrom?: string;
}

/** Ten terminals in space. The gallery's solutions are on every deployment, for good. */
export const GALLERY_ID = '53b250cc709f';
