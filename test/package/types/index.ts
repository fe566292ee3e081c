import {
  applyEffect,
  Picture,
  type PictureError,
  type PictureErrorCode,
  PictureFilter,
  type PictureFilterEventMap,
} from 'picture-filter';
import { PictureFilter as FromOneFile } from 'picture-filter/dist/picture-filter.min.js';
import { typeOf } from './same.js';

const element = document.createElement('picture-filter');
typeOf(element).is<PictureFilter>(true);
typeOf(document.querySelector('picture-filter')).is<PictureFilter | null>(true);
typeOf(FromOneFile).is<typeof PictureFilter>(true);
typeOf(element.status).is<'empty' | 'loading' | 'filtering' | 'ready' | 'error'>(true);
typeOf(element.error).is<PictureError | null>(true);
typeOf(applyEffect(await element.getImageData(), 'blur').width).is<number>(true);
document.body.append(element satisfies HTMLElement);

element.radius = 2;
element.radius = '2px';
element.effect = [{ name: 'blur', radius: 2 }, 'sepia'];
element.srcObject = new Picture('photo.jpg');
// @ts-expect-error A radius is a number or text.
element.radius = true;
// @ts-expect-error An effect in a list needs a name.
element.effect = [{ radius: 2 }];
// @ts-expect-error The status can only be read.
element.status = 'ready';

element.addEventListener('picture-progress', ({ detail }) => typeOf(detail.phase).is<'load' | 'filter'>(true));
element.addEventListener('picture-loaded', ({ detail }) => typeOf(detail.src).is<string>(true));
element.addEventListener('modified-picture-loaded', ({ detail }) => typeOf(detail.duration).is<number>(true), {
  once: true,
});
element.addEventListener('picture-error', function ({ detail }) {
  typeOf(detail.error.code).is<PictureErrorCode>(true);
  typeOf(this).is<PictureFilter>(true);
});
element.addEventListener('keydown', (event) => typeOf(event).is<KeyboardEvent>(true));
element.addEventListener('any-other', (event) => typeOf(event).is<Event>(true));
// @ts-expect-error Only modified-picture-loaded has a duration.
element.addEventListener('picture-loaded', ({ detail }) => detail.duration);

declare const onError: (event: PictureFilterEventMap['picture-error']) => void;
element.removeEventListener('picture-error', onError);
// @ts-expect-error This listener is for another event.
element.addEventListener('picture-loaded', onError);
// @ts-expect-error The same holds for removing it.
element.removeEventListener('picture-loaded', onError);
