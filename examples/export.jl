# Writes an OSCAR Lie algebra L over a prime field as JSON. It was not run against OSCAR.
B, n, p = basis(L), dim(L), characteristic(coefficient_ring(L))
products = ["[$i, $j, $k, $(lift(ZZ, c))]" for i in 1:n for j in i+1:n
            for (k, c) in enumerate(coefficients(B[i] * B[j])) if !iszero(c)]
write("L.json", """{"field": {"p": $p}, "dim": $n, "products": [$(join(products, ", "))]}""")
