import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import 'picture-filter';

@Component({
  selector: 'app-root',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <input #field type="number" aria-label="Radius" [value]="radius()" (input)="radius.set(field.value)" />
    <input #box type="checkbox" aria-label="Show" [checked]="shown()" (change)="shown.set(box.checked)" />
    @if (shown()) {
      <picture-filter
        src="/photo.png"
        alt="A photo"
        effect="blur"
        [radius]="radius()"
        (picture-progress)="note('progress ' + $event.detail.phase)"
        (picture-loaded)="note('loaded ' + $event.detail.width)"
        (modified-picture-loaded)="note('filtered ' + $event.detail.width)"
        (picture-error)="note('error ' + $event.detail.error.code)"
      />
    }
    <pre>{{ log() }}</pre>
  `,
})
export class App {
  radius = signal('2');
  shown = signal(true);
  log = signal('');

  note(line: string) {
    this.log.update((before) => `${before}${line}\n`);
  }
}
