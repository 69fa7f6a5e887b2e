// Makes the edited text mean other data, by the changes that a diff finds.

import type { Path } from "../errors/place";
import type { Node } from "../node/node";
import { findChanges } from "../patch/diff";
import { NO_INDEX } from "../patch/hash-index";
import { mayHaveComments } from "../patch/moves";
import { reach, type Site } from "../patch/patch-target";
import { textAt } from "../tape/document";
import type { ItemComments } from "./comments";
import type { Item } from "./container";
import type { EditedText } from "./edited-text";

/** `before` is the value of the text as it is. Call it within {@link EditedText.change}. */
export function runUpdate(edited: EditedText, before: Node, after: Node): void {
  // Places are paths and not items, since no item outlives a rebase.
  function siteAt(path: Path): Site<Item> {
    edited.rebaseIfLarge();
    return reach(edited, path, false);
  }

  findChanges<Path>(before, after, true, {
    root: [],
    inside: (path, step) => [...path, step],
    put: (op, path, data) => edited[op === "add" ? "insert" : "set"](siteAt(path), { data }),
    remove: (path) => edited.remove(siteAt(path)),

    startMoves(arrayPath, array, { targets }) {
      const taken = new Map<number, ItemComments>();
      const carriesComments = mayHaveComments(array);
      for (let index = 0; carriesComments && index < targets.length; index++) {
        if (targets[index] === NO_INDEX) continue;
        const comments = edited.takeComments(siteAt([...arrayPath, index]).value!, true);
        if (comments) taken.set(index, comments);
      }
      return (op, path, { document, slot }, origin) => {
        const site = siteAt(path);
        const content = { text: textAt(document!, slot), comments: taken.get(origin) };
        if (op === "add") return edited.insert(site, content);
        // Any comments still beside the place are those of an element that is gone.
        if (carriesComments) edited.takeComments(site.value!, false);
        edited.set(site, content);
      };
    },
  });
}
