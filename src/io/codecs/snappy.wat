;; Decodes the elements of a Snappy block. It moves 16 bytes at a time whatever an element's length, so the caller
;; leaves 128 spare bytes after the input and after the output.
(module
  (import "host" "memory" (memory 0))

  ;; Gives 1 if the input decodes to exactly the bytes from $start up to $end, and otherwise 0.
  (func (export "decode") (param $in i32) (param $inEnd i32) (param $start i32) (param $end i32) (result i32)
    (local $out i32) (local $tag i32) (local $kind i32) (local $operand i32)
    (local $length i32) (local $distance i32) (local $stop i32)
    (local.set $out (local.get $start))
    (block $finished
      (loop $element
        (br_if $finished (i32.ge_u (local.get $in) (local.get $inEnd)))
        (br_if $finished (i32.ge_u (local.get $out) (local.get $end)))
        (local.set $tag (i32.load8_u (local.get $in)))
        (local.set $kind (i32.and (local.get $tag) (i32.const 3)))
        (local.set $length (i32.add (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 1)))
        (local.set $in (i32.add (local.get $in) (i32.const 1)))
        (local.set $operand (i32.load (local.get $in)))

        ;; Kind 0 is a literal. Lengths 61 to 64 say that the real one, less one, follows in 1 to 4 bytes.
        (if (i32.eqz (local.get $kind))
          (then
            (if (i32.le_u (local.get $length) (i32.const 16))
              (then (v128.store (local.get $out) (v128.load (local.get $in))))
              (else
                (if (i32.gt_u (local.get $length) (i32.const 60))
                  (then
                    (local.set $in (i32.add (local.get $in) (i32.sub (local.get $length) (i32.const 60))))
                    (local.set $length
                      (i32.add (i32.const 1)
                        (i32.and (local.get $operand)
                          (i32.shr_u (i32.const -1) (i32.shl (i32.sub (i32.const 64) (local.get $length)) (i32.const 3))))))))
                (if (i32.ge_u (i32.sub (local.get $length) (i32.const 1)) (i32.sub (local.get $end) (local.get $out)))
                  (then (return (i32.const 0))))
                (memory.copy (local.get $out) (local.get $in) (local.get $length))))
            (local.set $in (i32.add (local.get $in) (local.get $length)))
            (local.set $out (i32.add (local.get $out) (local.get $length)))
            (br $element)))

        ;; The others repeat earlier output. Kinds 1 and 2 alternate unpredictably, so they share one path.
        (local.set $length
          (select
            (i32.add (i32.and (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 7)) (i32.const 4))
            (local.get $length)
            (i32.eq (local.get $kind) (i32.const 1))))
        (local.set $distance
          (select
            (i32.or (i32.shl (i32.shr_u (local.get $tag) (i32.const 5)) (i32.const 8)) (i32.and (local.get $operand) (i32.const 0xff)))
            (i32.and (local.get $operand) (i32.const 0xffff))
            (i32.eq (local.get $kind) (i32.const 1))))
        (local.set $in (i32.add (local.get $in) (local.get $kind)))
        (if (i32.eq (local.get $kind) (i32.const 3))
          (then
            (local.set $distance (local.get $operand))
            (local.set $in (i32.add (local.get $in) (i32.const 1)))))
        (if (i32.ge_u (i32.sub (local.get $distance) (i32.const 1)) (i32.sub (local.get $out) (local.get $start)))
          (then (return (i32.const 0))))

        ;; Only the first $distance bytes of a move are right. After it the pattern is twice as long.
        (local.set $stop (i32.add (local.get $out) (local.get $length)))
        (block $moved
          (loop $move
            (v128.store (local.get $out) (v128.load (i32.sub (local.get $out) (local.get $distance))))
            (local.set $length (select (local.get $distance) (i32.const 16) (i32.lt_u (local.get $distance) (i32.const 16))))
            (br_if $moved (i32.ge_u (local.tee $out (i32.add (local.get $out) (local.get $length))) (local.get $stop)))
            (local.set $distance (i32.shl (local.get $distance) (i32.lt_u (local.get $distance) (i32.const 16))))
            (br $move)))
        (local.set $out (local.get $stop))
        (br $element)))
    (i32.and (i32.eq (local.get $in) (local.get $inEnd)) (i32.eq (local.get $out) (local.get $end)))))
