import 'picture-filter';
import { hydrateRoot } from 'react-dom/client';
import { Hero } from './Hero.tsx';

hydrateRoot(document.getElementById('app')!, <Hero />);
