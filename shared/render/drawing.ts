import type { NetworkRequest, Point, Segment } from '../schema.ts';
import type { Ink, Theme } from './palette.ts';
import type { View } from './view.ts';

/** What can be drawn: terminals and segments, with any other fields of a solution. */
export type Drawing = NetworkRequest;

/** The lowest and the highest corner. */
export type Box = [Point, Point];

/** Magnifies a picture about the middle of its plot, then shifts it by `pan` pixels. */
export interface Camera {
  zoom: number;
  pan: [number, number];
}

/** Something more to draw, in the data's coordinates. */
export interface Overlay {
  /** They need not be axis-parallel. */
  segments?: Segment[];
  points?: Point[];
  /** Outlined and tinted. A box that is flat on one axis is a plane. */
  boxes?: Box[];
  notes?: { at: Point; text: string }[];
  /** Default: the colour of text. */
  ink?: Ink;
  /** Of lines, in pixels. Default 2. */
  width?: number;
  /** Of points, in pixels. Default 4. */
  radius?: number;
  opacity?: number;
  /** The opacity of a box's inside. Default 0.12. */
  tint?: number;
  dashed?: boolean;
  /** Under the network instead of over it. */
  behind?: boolean;
}

export interface PictureOptions {
  /** Such as `xy`, `xz`, `iso`, `0,4` or `xyz@60,20`. Default: `xy` in the plane, else `xyz`. */
  view?: string | View;
  /** Default `light`. */
  theme?: Theme;
  /** In pixels. Default 800. */
  width?: number;
  /** In pixels. Default: what suits the data. */
  height?: number;
  /** The terminals' labels, where they fit; `indices` numbers the terminals instead. Default true. */
  labels?: boolean | 'indices';
  /** Frame, ticks and axis names. Default true. */
  axes?: boolean;
  /** Default true. */
  legend?: boolean;
  /** The title and a line of figures. Default true. */
  caption?: boolean;
  /** The part of space that fills the plot. Fix it, and the picture holds still while the data changes. */
  box?: Box;
  /** With a camera, the scale also holds still while the view turns about its upright axis. */
  camera?: Camera;
  /** The corners of a path to light, in order. The rest of the network fades. */
  path?: Point[];
  /** Indices of terminals to ring and name. */
  selected?: number[];
  overlays?: Overlay[];
}

/** The dimension of a drawing, which may be empty. */
export function dimensionOf({ terminals, segments }: Drawing, box?: Box): number {
  return (box?.[0] ?? terminals[0] ?? segments[0]?.[0])?.length ?? 2;
}

/** The axis along which a segment runs, or -1 if it is a point. */
export function axisAlong([start, end]: Segment): number {
  for (let axis = 0; axis < start.length; axis++) if (start[axis] !== end[axis]) return axis;
  return -1;
}

/** The smallest box around a drawing; the unit box around an empty one. */
export function boxAround(drawing: Drawing): Box {
  const { terminals, segments } = drawing;
  const first = terminals[0] ?? segments[0]?.[0];
  const [low, high] = first ? [[...first], [...first]] : [Array(2).fill(0), Array(2).fill(1)];
  const include = (point: Point): void => {
    for (let axis = 0; axis < low.length; axis++) {
      if (point[axis] < low[axis]) low[axis] = point[axis];
      if (point[axis] > high[axis]) high[axis] = point[axis];
    }
  };
  terminals.forEach(include);
  for (const segment of segments) {
    include(segment[0]);
    include(segment[1]);
  }
  return [low, high];
}
