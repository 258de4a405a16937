// What the package exports. Programs depend on every name here.
export { pierce } from './algorithms/piercing/index.ts';
export type { BatchLine, BatchRequest } from './batch-schema.ts';
export {
  type CallOptions,
  type Client,
  type ClientOptions,
  createClient,
  type DownloadOptions,
  type FollowOptions,
  ServiceError,
  type SolvedFile,
} from './client.ts';
export {
  FORMATS,
  type Format,
  type InputLimits,
  type Reading,
  type ReadOptions,
  readInput,
  readInstances,
} from './formats/index.ts';
export { type PointExtension, writePoints } from './formats/write-points.ts';
export {
  GENERATOR_KINDS,
  type GeneratorKind,
  type GeneratorOptions,
  generate,
  generatingSetInstance,
  generatingSetNetwork,
} from './generators/index.ts';
export { networkGraph } from './geometry/node-link.ts';
export { shortestPath } from './geometry/shortest-path.ts';
export { verify } from './geometry/verify/index.ts';
export type { Job } from './job-schema.ts';
export { type ProblemCode, ProblemError } from './problem.ts';
export { type Drawing, type Extension, type PictureOptions, renderSvg, writeDownload } from './render/index.ts';
export {
  ALGORITHM_NAMES,
  type AlgorithmName,
  type Graph,
  type GraphEdge,
  type GraphNode,
  type IndexPair,
  type NetworkInput,
  type NetworkRequest,
  type Piercing,
  type PiercingRequest,
  type Point,
  type Problem,
  type ProgressEvent,
  type Segment,
  type Solution,
  type SolveEvent,
  type SolveInput,
  type SolveRequest,
  type StepEvent,
  type Verdict,
} from './schema.ts';
export { continuationOf } from './solution.ts';
export { type SolveOptions, solve, solveEvents } from './solve.ts';
export { type BatchInput, solveBatch } from './solve-batch.ts';
export { isStep, type StepDetails, type StepKind } from './steps.ts';
export { VERSION } from './version.ts';
