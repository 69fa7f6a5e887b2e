// Has the kernel give ids to the keys on a tape, and looks after its table of keys.

import { newKeyNames, storeTape, type StoredTape } from "../tape/builder";
import { isContainerAt } from "../tape/cursor";
import type { Instance } from "./instance";
import { Address, Keys } from "./memory-map";

/** Copies the kernel's tape out, with ids. Its offsets count from `offset` in the loaded text. */
export function storeWithKeyIds(instance: Instance, offset: number): StoredTape {
  const { words, root } = instance;
  if (!isContainerAt(words, root)) return storeTape(words, root);
  if (words[Address.KeyMisses / 4]! > Keys.MostMisses) clearTable(instance);
  const keyNames = (instance.keyNames ??= newKeyNames());
  instance.parser.identifyKeys(root * 4, Address.Text + offset);
  return storeTape(words, root, keyNames);
}

/**
 * Clears the table, since one that is full of keys which never recur would keep out those that do.
 *
 * A document holds the key names of the table that it was parsed with. Only those of the last two
 * tables are kept, or each document might hold its own. Older documents compare their keys as text.
 */
function clearTable(instance: Instance): void {
  if (instance.lastKeyNames) instance.lastKeyNames.length = 0;
  instance.lastKeyNames = instance.keyNames;
  instance.keyNames = undefined;
  instance.bytes.fill(0, Address.KeyCount, Address.KeyUsers);
}
