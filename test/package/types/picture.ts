import { configure, Picture, type PictureError } from 'picture-filter/picture';
import { typeOf } from './same.js';

configure({ workers: 0 });
// @ts-expect-error There is no such option.
configure({ threads: 0 });

const picture = new Picture(new Blob());
typeOf(await picture.getPixels({ from: 'modified' })).is<ImageData>(true);
typeOf(picture.getPicture()).is<ImageBitmap | null>(true);
// @ts-expect-error A picture has a base and a modified form, and no other.
await picture.blur(2, { from: 'last' });

picture.addEventListener('picture-error', ({ detail }) => typeOf(detail.error).is<PictureError>(true));
// @ts-expect-error Progress has no size.
picture.addEventListener('picture-progress', ({ detail }) => detail.width);
