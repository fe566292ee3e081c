// Reads a list of effects, with the presets in it, into steps.

import { PictureError } from '../base/picture-error.js';
import { longerSide, sameSize, type Size } from '../base/pixels.js';
import { outputArea } from '../engine/plan/geometry.js';
import { checkReshaped } from '../engine/plan/limits.js';
import { resizeTo, sizeOf } from '../engine/plan/shapes.js';
import type { Zoom } from '../engine/plan/zoom.js';
import { ALL_CHANNELS, plainStep, type Step } from '../engine/step.js';
import type { GeometryEntry, Given, PresetEntry } from './families/entry.js';
import { findFixedCalls } from './fixed-calls.js';
import { checkKeys, lookups, type Options } from './keys.js';
import { inEffect } from './own-errors.js';
import { throwInvalid, throwUnknown } from './parse/errors.js';
import { type Call, LONGEST_LIST, readList } from './parse/read-list.js';
import { OPTION_NAMES, placesInPixels, readOptions, SHARED_OPTION_NAMES } from './parse/read-options.js';
import { type Grid, readGrid } from './parse/read-rows.js';
import { readArguments } from './read-arguments.js';
import { readParameters } from './read-parameters.js';
import { EFFECTS } from './table.js';

/** What percentages count while the picture's size is unknown. That reading only checks the list, and finds its inputs. */
const UNKNOWN_SIZE = { width: 1000, height: 1000 };
/** Stands for whatever a page's function would make of such a guess. It is not called until the size is known. */
const UNKNOWN_STEP = { kind: 'box', radius: 0, region: null } as const;

/** A list, read and checked. */
export interface ParsedList {
  readonly steps: Step[];
  /** For each step, the CSS filter function for the same effect on the whole picture, where there is one. */
  readonly css: (string | undefined)[];
  /** The first effect with a length in pixels, other than geometry. */
  readonly inPixels: string | undefined;
  /** Set where an effect with a length in pixels stands before a change of geometry, which `display` does not allow. */
  readonly displayError: PictureError | undefined;
  /** Whether it has geometry, or a length in `%`. Its steps then hold only for the size that it was read for. */
  readonly needsSize: boolean;
  /** The names in it, also in its presets. Where one of those waits for the size, it may name anything. */
  readonly names: ReadonlySet<string> | 'any';
}

/** Where a call stands. */
interface Scope {
  readonly options: Options;
  /** The presets that it is within, from the outermost. */
  readonly presets: readonly string[];
  /** Whether one of those was given a percentage. */
  readonly isFromPercentage: boolean;
  /** Whether a call is the same for any such percentage. It may call the page's function again, so only geometry asks. */
  readonly isFixed: (call: Call) => boolean;
  /** Whether that preset stood before geometry. The lengths in its list then count the file's pixels, also after the geometry. */
  readonly countsFile: boolean;
}

function lengthBeforeGeometry(effect: string, geometry: string): PictureError {
  return new PictureError(
    'invalid-effect',
    `At resolution="display", ${effect} cannot have lengths in pixels before ${geometry}, where they would count the file's. Put it after ${geometry}, or give any radius, size, region or gradient in %.`,
  );
}

class ListReader implements ParsedList {
  readonly steps: Step[] = [];
  readonly css: (string | undefined)[] = [];
  names: Set<string> | 'any' = new Set();
  needsSize = false;
  inPixels: string | undefined;
  displayError: PictureError | undefined;
  readonly #scale: number;
  readonly #isSizeKnown: boolean;
  readonly #zoom: Zoom | undefined;
  /** That of the picture which the next step is given. A crop that leaves nothing is reported when the list is run. */
  #size: Size;
  #geometryCount = 0;
  /** The effects with a length in pixels that may have been made from a percentage. */
  readonly #perhapsInPixels: { name: string; isFixed: () => boolean }[] = [];
  /** The effects so far. A preset counts as those in it, and as at least one, so that no list takes long to refuse. */
  #count = 0;

  constructor(scale: number, size: Size | undefined, zoom: Zoom | undefined) {
    this.#scale = scale;
    this.#size = size ?? UNKNOWN_SIZE;
    this.#isSizeKnown = !!size;
    this.#zoom = zoom;
  }

  read(list: unknown, scope: Scope): void {
    const calls = readList(list);
    if (!calls.length) this.#countEffect('none');
    for (const call of calls) {
      const namesInEntry = calls.filter(({ options }) => options === call.options).map(({ name }) => name);
      this.#readCall(call, namesInEntry, scope);
    }
  }

  #readCall(call: Call, namesInEntry: string[], scope: Scope): void {
    const name = call.name.toLowerCase();
    const entry = EFFECTS.get(name);
    if (entry === undefined) throwUnknown('effect', call.name, [...EFFECTS.keys()]);
    if (this.names !== 'any') this.names.add(name);
    checkKeys(call.options, namesInEntry);
    const argumentValues = readArguments(call, entry ?? {});
    if (!entry) return this.#countEffect(name);

    const isMaking = this.#geometryCount < (this.#zoom?.geometry.length ?? 0);
    const isFixed = (): boolean => scope.isFixed(call);
    const scale = isMaking || (scope.countsFile && !isFixed()) ? this.#zoom!.zooms[this.#geometryCount] : this.#scale;
    const { lookup, lookupOption } = lookups(entry, [
      { values: argumentValues },
      { values: call.options, isShared: namesInEntry.length > 1 },
      { values: scope.options, isShared: true, isAroundPreset: scope.presets.length > 0 },
    ]);
    const grid = entry.grid && readGrid(entry.grid, lookup(entry.grid) ?? '');
    const options = readOptions(lookupOption, scale);
    const ruler = { scale, longerSide: () => this.#longerSide(), clamps: scope.isFromPercentage };
    const { values, unscaled, hasPercentage, hasPixels } = readParameters(name, entry, lookup, ruler);
    const given = { options, lookup, lookupOption, scale };
    const countsPixels = (hasPixels && !scope.isFromPercentage) || placesInPixels(options);
    if (countsPixels && 'operation' in entry) this.inPixels ??= name;
    else if (hasPixels && 'operation' in entry) this.#perhapsInPixels.push({ name, isFixed });
    if ('reshape' in entry) {
      for (const key of ['region', 'mask', 'channels']) {
        if (key in argumentValues) {
          throwInvalid(`${key} of ${name}`, argumentValues[key], `none, as ${name} changes the whole picture`);
        }
      }
      this.#readGeometry(name, entry, values, given);
    } else if (hasPercentage && !this.#isSizeKnown && entry.callsPage) {
      if ('list' in entry) this.names = 'any';
      this.#addStep(name, { ...options, ...UNKNOWN_STEP });
    } else if ('list' in entry) {
      const defaults = [...OPTION_NAMES, ...SHARED_OPTION_NAMES].map((key) => [key, lookupOption(key)] as const);
      const isFromPercentage = scope.isFromPercentage || hasPercentage;
      const countsFile = scope.countsFile || (hasPercentage && isMaking);
      const ignoresLengths = findFixedCalls(entry, unscaled);
      this.#readPreset(name, entry, unscaled, {
        ...scope,
        options: Object.fromEntries(defaults),
        isFromPercentage,
        isFixed: (inner) => (!hasPercentage && isFixed()) || ignoresLengths(inner),
        countsFile,
      });
    } else {
      const operation = entry.operation(values, given, grid as Grid);
      this.#addStep(name, { ...options, ...operation }, entry.css?.(values, name, operation));
    }
  }

  #addStep(name: string, step: Step, css?: string): void {
    this.#countEffect(name);
    this.#push(step, css);
  }

  #push(step: Step, css?: string): void {
    this.steps.push(step);
    this.css.push(css);
    this.#size = sizeOf(outputArea(step, this.#size));
  }

  #readGeometry(name: string, entry: GeometryEntry, values: Record<string, number>, given: Given): void {
    this.needsSize = true;
    this.inPixels ??= this.#perhapsInPixels.find(({ isFixed }) => isFixed())?.name;
    if (this.inPixels) this.displayError ??= lengthBeforeGeometry(this.inPixels, name);
    const zoom = this.#zoom;
    const size = { width: Math.max(this.#size.width, 1), height: Math.max(this.#size.height, 1) };
    const zoomed = zoom?.geometry.at(this.#geometryCount);
    this.#addStep(
      name,
      zoomed ?? plainStep(entry.reshape(values, { ...given, size, isGuess: !this.#isSizeKnown }), given.options.light),
    );
    if (this.#isSizeKnown) checkReshaped(this.#size, size, `The result of ${name}`);
    const isLast = zoomed && ++this.#geometryCount === zoom!.geometry.length;
    if (isLast && !sameSize(this.#size, zoom!.size)) this.#push(plainStep(resizeTo(this.#size, zoom!.size)));
  }

  #readPreset(name: string, entry: PresetEntry, values: Record<string, number>, scope: Scope): void {
    const presets = [...scope.presets, name];
    if (scope.presets.includes(name)) throwInvalid('effect', presets.join(' → '), 'a list that does not name itself');
    if (presets.length > LONGEST_LIST) {
      throwInvalid('effect', name, `at most ${LONGEST_LIST} presets within each other`, 'too-large');
    }
    inEffect(name, () => this.read(entry.list(values), { ...scope, presets }));
  }

  #countEffect(name: string): void {
    if (++this.#count <= LONGEST_LIST) return;
    throwInvalid(`effect ${this.#count}`, name, `at most ${LONGEST_LIST} effects, with those in presets`, 'too-large');
  }

  #longerSide(): number {
    this.needsSize = true;
    return Math.max(longerSide(this.#size), 1);
  }
}

/**
 * Reads an effect and its options. Attributes, properties and arguments all come through here. A value in parentheses
 * wins over one in the effect's array entry, and that over one in `options`. `scale` multiplies `radius`, `size`, a
 * shadow's lengths and the pixels of `region` and of a gradient, up to their limits. `size` is the picture's, which
 * geometry and lengths in `%` need. A `zoom` scales all up to the last geometry, and `scale` only the rest. Masks' pictures and tables are named, but not read.
 *
 * @throws {PictureError} `invalid-effect` or `too-large`, and never anything else.
 */
export function parseList(effect: unknown, options?: Options | null, scale = 1, size?: Size, zoom?: Zoom): ParsedList {
  try {
    const given = options ?? {};
    if (typeof given !== 'object') throwInvalid('options', given, 'an object');
    const reader = new ListReader(scale, size, zoom);
    reader.read(effect, {
      options: given,
      presets: [],
      isFromPercentage: false,
      isFixed: () => true,
      countsFile: false,
    });
    checkKeys(given, reader.names === 'any' ? [...EFFECTS.keys()] : reader.names);
    return reader;
  } catch (cause) {
    if (cause instanceof PictureError) throw cause;
    // A getter or a circular object of the caller's has thrown.
    throw new PictureError(
      'invalid-effect',
      `The effect threw: ${cause instanceof Error ? cause.message : 'see cause'}`,
      { cause },
    );
  }
}

/** The steps of `parseList`. */
export function toSteps(effect: unknown, options?: Options | null, scale = 1, size?: Size): Step[] {
  return parseList(effect, options, scale, size).steps;
}

/** The value of CSS `filter` that stands for the whole list, if one can. It reads and throws as `parseList` does. */
export function toCssFilter(effect: unknown, options: Options, scale: number, size?: Size): string | undefined {
  const { steps, css } = parseList(effect, options, scale, size);
  const hasCssForm = ({ region, mask, channels }: Step, index: number): boolean =>
    !!css[index] && !region && !mask && channels === ALL_CHANNELS;
  return steps.every(hasCssForm) ? css.join(' ') || 'none' : undefined;
}
