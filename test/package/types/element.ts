import { PictureFilter, type PictureStatus } from 'picture-filter/element';
import { typeOf } from './same.js';

PictureFilter.define('my-picture');
typeOf(new PictureFilter().status).is<PictureStatus>(true);
// This entry registers no tag, so it claims none.
typeOf(document.createElement('picture-filter')).is<HTMLElement>(true);
// @ts-expect-error A tag is text.
PictureFilter.define(1);
