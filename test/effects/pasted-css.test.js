import { expect } from '@open-wc/testing';
import { toCssFilter, toSteps } from '../../src/effects/to-steps.ts';
import { expectRefusal } from './expect-refusal.js';

const stepOf = (...parameters) => toSteps(...parameters)[0];

describe('a list that is pasted from CSS', () => {
  for (const pasted of [
    'filter: blur(2px) sepia(50%);',
    '  -webkit-filter : blur(2px) sepia(50%)',
    '-webkit-filter: invert(1);\n  filter: blur(2px) sepia(50%);',
    'backdrop-filter:blur(2px)sepia(.5)!important;',
    'FILTER: BLUR(2PX) SEPIA(50%) ! IMPORTANT ;',
    '/* soft */ filter: blur(/* a) */ 2px)\r\n  /* hue-rotate(9deg) */ sepia(50%); /* old */',
    'blur(1.5pt) sepia(calc(100% / 2))',
    'blur(calc( (1px + 3px) / 2 )) sepia(min(0.5, 1))',
  ]) {
    it(`reads ${JSON.stringify(pasted)}`, () => expect(toSteps(pasted)).to.eql(toSteps('blur(2) sepia(0.5)')));
  }

  it('reads filter: none', () => expect(toSteps('filter: none;')).to.eql([]));

  it('reads what the browser reads', () => {
    const element = document.body.appendChild(document.createElement('div'));
    for (const list of [
      'blur(0.25in) blur(1pc) blur(2.54cm) blur(25.4mm) blur(101.6Q)',
      'blur(calc(1px - 2px)) blur(clamp(1px, 9px, 4px)) blur(clamp(5px, 1px, 3px)) blur(max(1px, 2px * 3, 4px))',
      'blur(calc(10px - 2px - 3px)) blur(calc(16px / 2 / 4 * 3)) blur(calc(2 * (1px + calc(2px * (1 + 1)))))',
      'drop-shadow(-1px -2px) drop-shadow(rgba(0, 0, 0, 0.5) 0 4px 3pt) drop-shadow(+1px 1e1px 0 hsl(120 100% 25% / 20%))',
      'drop-shadow(0 0 2px#f00)drop-shadow(rgba(0,0,0,.5)-1px calc(2px)3px)',
      'drop-shadow(0-2px 4px hsl(0 100%50%/.5))drop-shadow(0 .2e1px.3e1px rgb(100%0%0%))drop-shadow(1px+1e+1px)',
      'drop-shadow(calc(-1 * 2px) calc(1px + 1px) calc(3px) rgb(calc(5 + 5) 0 0))',
    ]) {
      element.style.filter = list;
      const rounded = (effect) => JSON.stringify(toSteps(effect), (_, value) => value?.toFixed?.(2) ?? value);
      expect(rounded(list), list).to.equal(rounded(getComputedStyle(element).filter));
    }
    element.remove();
  });

  for (const [effect, ...parts] of [
    ['filter:', '"filter:"'],
    ['color: red', '"color:"'],
    ['url(#glow)', 'Unknown effect "url"'],
    ['blur(1em)', '"1em"', 'px'],
    ['blur(var(--soft))', '"var(--soft)"'],
    ['blur(calc(1px + 1))', '"calc(1px + 1)"', 'units that agree'],
    ['blur(calc(1px+1px))', 'spaces around +'],
    ['blur(calc(2px * 2px))', 'units that agree'],
    ['blur(calc(2 / 1px))', 'units that agree'],
    ['blur(calc(1px / 0))', '"calc(1px / 0)"'],
    ['blur(calc(1deg))', '"calc(1deg)"'],
    ['blur(calc())', '"calc()"'],
    ['blur(calc(1, 2))', '"calc(1, 2)"'],
    ['blur(clamp(1, 2))', '"clamp(1, 2)"'],
    ['blur((2))', '"(2)"'],
    ['blur(calc(2)', '"blur(calc(2)"'],
    ['blur(2))', '"blur(2))"'],
  ]) {
    it(`refuses ${effect}`, () => expectRefusal(() => toSteps(effect), 'invalid-effect', ...parts));
  }

  it('allows 16 levels of parentheses', () => {
    const nested = (levels) => `blur(${'calc('.repeat(levels - 1)}3${')'.repeat(levels)}`;
    expect(stepOf(nested(16)).radius).to.equal(3);
    expectRefusal(() => toSteps(nested(17)), 'too-large', 'at most 16');
  });
});

describe('calc()', () => {
  it('stands for any number', () => {
    expect(stepOf('blur', { radius: ' Calc(2px * 3) ' }, 2).radius).to.equal(12);
    expect(stepOf('motion-blur(min(4, 5) calc(0.5turn - pi * 0.5rad))')).to.include({ radius: 4, degrees: 90 });
    expect(stepOf('convolve(1 calc(1 + 1) max(1, 3); 4, 5, calc(2 * 3))').weights).to.eql([1, 2, 3, 4, 5, 6]);
  });

  it('mixes pixels and percentages in a region', () => {
    const [{ x, width }] = stepOf('blur', { region: 'calc(50% + 1in) 0 calc(100% - 20px) 5' }, 2).region;
    expect(x).to.eql({ pixels: 192, fraction: 0.5 });
    expect(width).to.eql({ pixels: -40, fraction: 1 });
    expectRefusal(() => toSteps('blur', { region: '0 0 min(50%, 9px) 5' }), 'invalid-effect', 'calc() to mix');
  });

  it('is held to the limits', () => expectRefusal(() => toSteps('blur(calc(501px * 2))'), 'too-large', '1000'));
});

describe('the CSS form of a list', () => {
  it('has a shadow, with its lengths scaled', () => {
    const filter = toCssFilter('drop-shadow(red 1 -2 3)', {}, 2);
    expect(filter).to.equal('drop-shadow(2px -4px 6px rgba(255,0,0,1))');
    expect(CSS.supports('filter', filter)).to.equal(true);
  });

  it('does not exist with a mask, or for an effect that CSS lacks', () => {
    for (const mask of ['linear-gradient(red, transparent)', 'url(a.png)', new ImageData(1, 1)])
      expect(toCssFilter('sepia', { mask }, 1)).to.equal(undefined);
    for (const effect of ['progressive-blur', 'outline', 'gamma'])
      expect(toCssFilter(effect, {}, 1)).to.equal(undefined);
    expect(toCssFilter('sepia', { mask: 'none' }, 1)).to.equal('sepia(1)');
  });
});
