;; Copies a string's UTF-16 units to the inbox, where the engine has WebAssembly's string builtins.
;; AssemblyScript cannot name their array type, so this is written as text. It may write three units too many.
(module
  (type $units (array (mut i16)))
  (import "env" "memory" (memory 1))
  (import "wasm:js-string" "intoCharCodeArray"
    (func $intoArray (param externref (ref null $units) i32) (result i32)))

  ;; Capacity.Inbox
  (global $scratch (ref $units) (array.new_default $units (i32.const 16384)))

  (func (export "copyUnits") (param $text externref) (param $to i32)
    (local $units (ref $units)) (local $length i32) (local $at i32)
    (local.set $units (global.get $scratch))
    (local.set $length (call $intoArray (local.get $text) (local.get $units) (i32.const 0)))
    (loop $fours
      (i32.store16 offset=0 (local.get $to)
        (array.get_u $units (local.get $units) (local.get $at)))
      (i32.store16 offset=2 (local.get $to)
        (array.get_u $units (local.get $units) (i32.add (local.get $at) (i32.const 1))))
      (i32.store16 offset=4 (local.get $to)
        (array.get_u $units (local.get $units) (i32.add (local.get $at) (i32.const 2))))
      (i32.store16 offset=6 (local.get $to)
        (array.get_u $units (local.get $units) (i32.add (local.get $at) (i32.const 3))))
      (local.set $to (i32.add (local.get $to) (i32.const 8)))
      (local.set $at (i32.add (local.get $at) (i32.const 4)))
      (br_if $fours (i32.lt_u (local.get $at) (local.get $length))))))
