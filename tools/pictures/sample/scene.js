import { HEIGHT, WIDTH } from './brush.js';
import { drawFishingBoat, drawLighthouse, drawSailingBoat } from './harbour.js';
import { drawSky } from './sky.js';
import { drawTown } from './town.js';
import { drawWater } from './water.js';

/** A harbour town at dusk, as the data URL of a JPEG. */
export function drawScene() {
  const layers = [
    drawSky(),
    drawTown(),
    drawLighthouse(),
    drawFishingBoat(150, 622, 0.62, '#f0a830', '#8c4428', 'ADA'),
    drawSailingBoat(742, 654, 0.86),
    drawFishingBoat(430, 712, 1.15, '#18a0b0', '#123c6c', 'STELLA'),
  ];
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const context = canvas.getContext('2d');
  for (const layer of [drawWater(layers), ...layers]) context.drawImage(layer.context.canvas, 0, 0, WIDTH, HEIGHT);
  return canvas.toDataURL('image/jpeg', 0.88);
}
