import { nextId } from '../../workers/pool/next-id.js';
import { drop } from '../../workers/pool/pool.js';

/**
 * Something that the page keeps and workers cache: an image or a colour table. It counts its holders, of which its
 * maker is the first. When the last one releases it, it frees all that the garbage collector would not.
 */
export class Stored {
  /** The id under which workers cache it. */
  readonly id = nextId();
  onFreed: (() => void) | undefined;
  #holders = 1;

  retain(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    this.#holders--;
    if (this.#holders === 0) this.free();
  }

  protected free(): void {
    drop(this.id);
    this.onFreed?.();
  }
}

/** Releases what a hold has retained, if that is garbage-collected without having been let go. */
const forgotten = new FinalizationRegistry<Stored>((stored) => stored.release());

/** One user's hold on something stored. It can be let go while the user rests, and is taken again by the next use. */
export class Hold<Item extends Stored> {
  readonly item: Item;
  #isHeld = false;

  /** Takes the caller's place as a holder: the caller must not release the item. */
  constructor(item: Item) {
    this.item = item;
    this.use().release();
  }

  use(): Item {
    if (!this.#isHeld) forgotten.register(this, this.item.retain(), this);
    this.#isHeld = true;
    return this.item;
  }

  letGo(): void {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    forgotten.unregister(this);
    this.item.release();
  }
}
