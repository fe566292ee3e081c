// The numbers that effects take, and their sliders.
import type { LengthUnit, Size } from './types.js';

/** The bounds of a slider. The field beside it takes whatever the element does. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export interface Parameter extends Range {
  readonly name: string;
  /** A value that shows the effect well on the sample. */
  readonly start: number;
  readonly unit?: LengthUnit | '°';
  /** The most pixels that the slider offers, however large the picture is. */
  readonly limit?: number;
  /** The slider in %, for a length that may be given so. */
  readonly relative?: Range;
  /** Whether it is left out of the effect's text while it has its first value. */
  readonly isOptional?: boolean;
}

const SAMPLE_SIDE = 1200;
/** The element refuses a larger radius or offset. */
const LARGEST_LENGTH = 1000;

export function radius(start: number, max: number, step = 0.5): Parameter {
  const relative = { min: 0, max: Math.ceil((100 * max) / SAMPLE_SIDE), step: 0.05 };
  return { name: 'radius', start, min: 0, max, step, unit: 'px', relative };
}

export const amount = (start: number, max: number): Parameter => ({ name: 'amount', start, min: 0, max, step: 0.05 });

export function angle(start: number, max: number): Parameter {
  return { name: 'angle', start, min: 0, max, step: 1, unit: '°' };
}

export function threshold(start: number, max: number): Parameter {
  return { name: 'threshold', start, min: 0, max, step: 1 };
}

export function offset(name: string, start: number): Parameter {
  return { name, start, min: -60, max: 60, step: 1, unit: 'px' };
}

export function percent(name: string, start: number, min = 0, max = 100, step = 1): Parameter {
  return { name, start, min, max, step, unit: '%' };
}

/** Pixels count the file's, so a picture larger than the sample needs this many times as many for the same look. */
export const lengthScaleOf = ({ width, height }: Size): number => Math.max(1, Math.max(width, height) / SAMPLE_SIDE);

/** A parameter for a step whose length has that unit, on a picture with that scale. */
export function fitParameter(parameter: Parameter, unit: LengthUnit, lengthScale: number): Parameter {
  if (parameter.relative && unit === '%') return { ...parameter, ...parameter.relative, unit };
  if (parameter.unit !== 'px') return parameter;
  const { start, min, max, limit = LARGEST_LENGTH } = parameter;
  const scaled = (length: number): number => Math.min(limit, Math.round(length * lengthScale));
  return { ...parameter, start: scaled(start), min: min < 0 ? -scaled(-min) : min, max: scaled(max) };
}
