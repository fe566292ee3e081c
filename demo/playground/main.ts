// Registers the parts of the page, and starts what links the state to the browser.
import 'picture-filter';
import { followAddress } from './services/address.js';
import { watchDropsAndPastes } from './services/files.js';
import { watchGestures } from './services/gestures.js';
import { keepStills } from './services/stills.js';
import { manageVideos } from './services/videos.js';
import './views/edit-bar.js';
import './views/effect-gallery.js';
import './views/effect-stack.js';
import './views/event-log.js';
import './views/list-settings.js';
import './views/page-messages.js';
import './views/picture-stage.js';
import './views/save-panel.js';
import './views/share-panel.js';
import './views/source-bar.js';
import './views/starting-list.js';

watchGestures();
watchDropsAndPastes();
manageVideos();
keepStills();
followAddress();
