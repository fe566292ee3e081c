// Which handles are on the picture, and what moving them changes.
import { effectOf } from '../settings/catalogue.js';
import type { Area, Settings, Size, Step } from '../settings/types.js';
import { cornersShape } from '../shapes/corners.js';
import { levelShape } from '../shapes/level.js';
import { linearShape } from '../shapes/linear.js';
import { radialShape } from '../shapes/radial.js';
import { rectangleShape } from '../shapes/rectangle.js';
import { mapShape, type Shape } from '../shapes/shape.js';
import { changeMask, changeStep } from './changes.js';
import type { State } from './state.js';
import type { Change } from './store.js';

type ShapeOn<Result> = (size: Size) => Shape<Result>;

export interface Handles {
  readonly label: string;
  readonly shapeOn: ShapeOn<Change>;
  /**
   * Handles count in the picture that their step is given. Where that has another frame than the result, these are
   * the settings which make it.
   */
  readonly given: Settings | undefined;
}

function areaShape(area: Area, set: (area: Area) => Change): ShapeOn<Change> | undefined {
  switch (area.shape) {
    case 'region':
      return () => mapShape(rectangleShape(area.region), (region) => set({ ...area, region }));
    case 'linear':
      return (size) => mapShape(linearShape(area.linear, size), (linear) => set({ ...area, linear }));
    case 'radial':
      return () => mapShape(radialShape(area.radial), (radial) => set({ ...area, radial }));
    default:
      return undefined;
  }
}

function geometryShape({ name, values, words }: Step): ShapeOn<readonly string[]> | undefined {
  switch (name) {
    case 'crop': {
      const [across, down = 1] = words.ratio.split('/').map(Number);
      const ratio = across / down;
      const isFixed = ratio > 0 && Number.isFinite(ratio);
      return ({ width, height }) => {
        const shape = rectangleShape(values, isFixed ? (ratio * height) / width : undefined);
        return { ...shape, kept: shape.guides };
      };
    }
    case 'rotate':
      return (size) => mapShape(levelShape(values[0], size), (angle) => [angle]);
    case 'perspective':
      return () => cornersShape(values);
    default:
      return undefined;
  }
}

function stepShape({ steps, mask }: Settings, index: number): ShapeOn<Change> | undefined {
  const step = steps[index];
  const geometry = geometryShape(step);
  if (geometry) return (size) => mapShape(geometry(size), (values) => changeStep(index, { values }));
  // Without any mask, this blur acts as if it had its linear one.
  const isImplied = step.name === 'progressive-blur' && step.area.shape === 'none' && mask.shape === 'none';
  return areaShape(isImplied ? { ...step.area, shape: 'linear' } : step.area, (area) => changeStep(index, { area }));
}

function givenTo(settings: Settings, index: number): Settings | undefined {
  const { steps, options } = settings;
  const keepsFrame =
    !['crop', 'grow'].includes(options.edge) && !steps.slice(index).some((step) => effectOf(step).isGeometry);
  return keepsFrame ? undefined : { ...settings, steps: steps.slice(0, index) };
}

/** Those of the selected step, unless it has none or the list's mask was used last. */
export function handlesIn({ settings, selected, handlesOf }: State): Handles | undefined {
  const { steps, mask } = settings;
  const ofStep = stepShape(settings, selected);
  const ofList = areaShape(mask, changeMask);
  if (ofList && (handlesOf === 'list' || !ofStep)) {
    const firstMasked = steps.findIndex((step) => !effectOf(step).isGeometry);
    return {
      label: 'the mask',
      shapeOn: ofList,
      given: givenTo(settings, firstMasked < 0 ? steps.length : firstMasked),
    };
  }
  return ofStep && { label: steps[selected].name, shapeOn: ofStep, given: givenTo(settings, selected) };
}
