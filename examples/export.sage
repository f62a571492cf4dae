# Writes the Lie algebra L to L.json, without toral's Python module. In Sage: load("export.sage")
import json
F, keys = L.base_ring(), list(L.basis().keys())
code = lambda c: int(c) if F.degree() == 1 else int(c.to_integer())
field = {"p": int(F.characteristic()), "k": int(F.degree()), "modulus": [int(c) for c in F.modulus()]}
products = [[i, j, keys.index(key) + int(1), code(c)]
            for i, a in enumerate(keys, 1) for j, b in enumerate(keys, 1) if i < j
            for key, c in L.basis()[a].bracket(L.basis()[b]).monomial_coefficients().items()]
with open("L.json", "w") as out:
    json.dump({"field": field, "dim": len(keys), "products": products}, out)
