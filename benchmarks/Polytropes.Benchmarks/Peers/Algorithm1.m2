-- Algorithm 1 of Brandenburg, Elia and Zhang. The caller defines n, the symbols `unknowns` of the a_ij and the list
-- `stars` of positive weight vectors. One volume polynomial is printed for each star.
arcs = select(toList((1, 1)..(n, n)), (i, j) -> i != j);
xs = apply(arcs, arc -> x_arc);
Plain = QQ[xs];
triangles = select(toList((1, 1, 1)..(n, n, n)), triple -> #unique triple == 3);
I = ideal join(
    apply(arcs, (i, j) -> x_(i, j) * x_(j, i) - 1),
    apply(triangles, (i, j, k) -> x_(i, j) * x_(j, k) - x_(i, k)));
L = ideal apply(toList(1..n), i -> sum(delete(i, toList(1..n)), j -> x_(i, j) - x_(j, i)));
vertex = product(toList(1..n - 1), i -> x_(i, n));

-- The a_ij are ring variables: over the field Q(a_ij), every step would pay for a gcd.
Mixed = QQ(monoid [join(xs, unknowns)]);
toMixed = map(Mixed, Plain, take(gens Mixed, #arcs));
q = sum(#arcs, k -> Mixed_k * Mixed_(#arcs + k));

for star in stars do (
    Weighted := QQ(monoid [xs, Degrees => star]);
    M := (map(Plain, Weighted, gens Plain)) ideal leadTerm (map(Weighted, Plain, gens Weighted)) I;
    G := forceGB toMixed gens gb (M + L);
    -- Reducing after each factor keeps the powers of q small.
    normalForm := 1_Mixed;
    for i from 1 to n - 1 do normalForm = (normalForm * q) % G;
    print toString (normalForm // (toMixed vertex % G));
);
