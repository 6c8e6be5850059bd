(declare-const i Int)
(assert (= (* 2 i) 1))
(check-sat)
