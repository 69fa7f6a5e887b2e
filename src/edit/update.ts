// Makes the edited text mean other data, by the changes that a diff finds.

import type { Path } from "../errors/place";
import type { Node } from "../node/node";
import { Comparer, type ComparedArray } from "../patch/comparer";
import { findChanges, type ChangeSink, type Moves, type PutMoved } from "../patch/diff";
import { NO_INDEX } from "../patch/hash-index";
import { reach, type Site } from "../patch/patch-target";
import type { ItemComments } from "./comments";
import type { Item } from "./container";
import type { EditedText } from "./edited-text";
import { findMoves, mayHaveComments } from "./moves";
import { DroppedNumbers, LookAlikes, textOf } from "./rounded-numbers";

/** `before` is the value of the text as it is. Call it within {@link EditedText.change}. */
export function runUpdate(edited: EditedText, before: Node, after: Node): void {
  const comparer = new Comparer(true);
  const lookAlikes = new LookAlikes(before);
  const dropped = new DroppedNumbers(before, comparer);

  // Places are paths and not items, since no item outlives a rebase.
  function siteAt(path: Path): Site<Item> {
    edited.rebaseIfLarge(path);
    return reach(edited, path, false);
  }

  function runDiff(
    sink: Pick<ChangeSink<Path>, "put" | "remove" | "drop">,
    startMoves: (path: Path, array: ComparedArray, moves: Moves) => PutMoved<Path>,
  ): void {
    findChanges<Path>(before, after, comparer, {
      ...sink,
      root: [],
      inside: (path, step) => [...path, step],
      startMoves(path, oldArray, newArray, stretches) {
        const followsChanged = (): boolean => mayHaveComments(oldArray.node) || lookAlikes.exist;
        const moves = findMoves(oldArray, newArray, stretches, followsChanged);
        lookAlikes.checkRemovals(oldArray, newArray, stretches, moves);
        return moves && { ...moves, put: startMoves(path, oldArray, moves) };
      },
    });
  }

  function moveTexts(arrayPath: Path, array: ComparedArray, { targets }: Moves): PutMoved<Path> {
    const taken = new Map<number, ItemComments>();
    const carriesComments = mayHaveComments(array.node);
    for (let index = 0; carriesComments && index < targets.length; index++) {
      if (targets[index] === NO_INDEX) continue;
      const comments = edited.takeComments(siteAt([...arrayPath, index]).value!, true);
      if (comments) taken.set(index, comments);
    }
    return (op, path, origin) => {
      const site = siteAt(path);
      const content = { text: textOf(array.at(origin)), comments: taken.get(origin) };
      if (op === "add") return edited.insert(site, content);
      // Any comments still beside the place are those of an element that is gone.
      if (carriesComments) edited.takeComments(site.value!, false);
      edited.set(site, content);
    };
  }

  runDiff(
    {
      put(op, path, data) {
        edited[op === "add" ? "insert" : "set"](siteAt(path), { data });
        dropped.noteArrival(data);
      },
      remove: (path) => edited.remove(siteAt(path)),
      drop: (node) => dropped.add(node),
    },
    moveTexts,
  );
  if (!dropped.findCandidates()) return;

  // A number may arrive before it leaves, and a list of the places of all could fill the heap. So the
  // diff runs again. The path of each new value is still the one that it has in the data.
  const respell = (path: Path, old: Node): void => edited.set(siteAt(path), { text: textOf(old) });
  runDiff(
    { put: (_op, path, data) => dropped.findIn(data, path, respell), remove() {} },
    () => () => {},
  );
}
