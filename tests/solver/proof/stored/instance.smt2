(declare-const x Real)
(declare-const y Real)
(assert (or (< (* x x) (- (* 2 x) 1)) (< (+ (* 4 y y y y) (* x x)) (* 4 x y y))))
(check-sat)
