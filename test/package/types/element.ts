import { PictureFilter, type PictureStatus } from 'picture-filter/element';
import { typeOf } from './same.js';

PictureFilter.define('my-picture');
typeOf(new PictureFilter().status).is<PictureStatus>(true);
Object.assign(new PictureFilter(), { mask: new ImageData(1, 1), table: '' } satisfies Partial<PictureFilter>);
// @ts-expect-error A mask is text or a picture.
new PictureFilter().mask = 1;
// This entry registers no tag, so it claims none.
typeOf(document.createElement('picture-filter')).is<HTMLElement>(true);
// @ts-expect-error A tag is text.
PictureFilter.define(1);
