<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="toral">
<TitlePage>
<Title>toral</Title>
<Subtitle>Names, Chevalley bases and split tori of Lie algebras over finite fields</Subtitle>
</TitlePage>
<TableOfContents/>
<Body>
<Chapter Label="functions"><Heading>Lie algebras over finite fields</Heading>

Each function takes a Lie algebra of dimension at most 4096, over a field with
fewer than <M>2^{64}</M> elements. It calls the program <F>toral</F>, which must be on the
<C>PATH</C> or named by the environment variable <C>TORAL</C>. An independent verifier has accepted
every answer. The same <A>seed</A>, by default 1, gives the same answer.
<P/>
The value <K>fail</K> means that nothing was found, which by itself is no proof that nothing exists.
<Ref InfoClass="InfoToral"/> tells the two apart.

<Section><Heading>Functions</Heading>

<ManSection>
<Func Name="SplitMaximalToralSubalgebra" Arg="L[, seed]"/>
<Returns>a split maximal toral subalgebra of <A>L</A>, or <K>fail</K>.</Returns>
<Description>
Any Lie algebra will do, restricted or not.
<Example><![CDATA[
gap> Dimension(SplitMaximalToralSubalgebra(SimpleLieAlgebra("G", 2, GF(9))));
2
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="RootDatumName" Arg="L[, seed]"/>
<Returns>a string, or <K>fail</K>.</Returns>
<Description>
The name of a split Chevalley algebra, of <M>gl_n</M>, of a simple subquotient, or of a sum, direct or glued.
An algebra may have several names, which <Ref Func="ToralRecognise"/> lists.
<Example><![CDATA[
gap> RootDatumName(FullMatrixLieAlgebra(GF(3), 3));
"GL3"
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ToralChevalleyBasis" Arg="L[, name][, seed]"/>
<Returns>a basis of <A>L</A>, or <K>fail</K>.</Returns>
<Description>
On this basis <A>L</A> has exactly the table that <C>toral algebra NAME --basis chevalley</C> writes.
Each component gives its positive root vectors by height, their negatives, and a basis of its torus.
With <A>name</A>, the basis is the one for that name.
<Example><![CDATA[
gap> L := SimpleLieAlgebra("A", 1, GF(5));;
gap> B := ToralChevalleyBasis(L, "A1sc");;
gap> B[2] * B[1] = B[3] and B[1] * B[3] = 2 * B[1];
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ToralRecognise" Arg="L[, name][, seed]"/>
<Returns>a record, or <K>fail</K>.</Returns>
<Description>
The components <C>name</C> and <C>basis</C> are as above, and <C>type</C> is the root system. <C>isomorphicTo</C> lists up to 1000 other
names of the algebra. <C>cartanMatrix</C> has the value of simple root <M>i</M> on simple coroot
<M>j</M> in row <M>i</M> and column <M>j</M>. <C>roots</C> has the root of each basis vector on the
simple roots, with zeros for the torus.
<Example><![CDATA[
gap> L := SimpleLieAlgebra("A", 3, GF(2));;
gap> answer := ToralRecognise(L / LieCentre(L));;
gap> [answer.name, answer.isomorphicTo, answer.cartanMatrix];
[ "G2", [ "A3simple" ], [ [ 2, -1 ], [ -3, 2 ] ] ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ToralIdentify" Arg="L[, seed]"/>
<Returns>a record.</Returns>
<Description>
What any algebra is. In place of <A>L</A>, a field and a list of matrices give the <C>algebra</C> that
those generate. <C>radical</C> and <C>nilradical</C> are ideals, and <C>summands</C> and
<C>chiefSeries</C> are lists of ideals. Each of the <C>chiefFactors</C> has <C>name</C>,
<C>isAbelian</C> and the <C>lifts</C> of a basis. <C>name</C>, <C>summandNames</C> and
<C>quotientName</C>, which is that of <A>L</A> modulo its radical, include forms that are not split.
They and <C>basis</C> are <K>fail</K> where no name was found. The other components are
<C>isSimple</C>, <C>isSolvable</C>, <C>isRestricted</C> and <C>centroidDimension</C>.
<Example><![CDATA[
gap> answer := ToralIdentify(GF(3), [[[0, 1], [0, 0]] * Z(3), [[1, 0], [1, 0]] * Z(3)]);;
gap> [answer.name, Dimension(answer.radical), List(answer.summands, Dimension)];
[ "GL2", 1, [ 3, 1 ] ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="ToralIsomorphism" Arg="A, B[, seed]"/>
<Returns>an algebra isomorphism from <A>A</A> to <A>B</A>, or <K>fail</K>.</Returns>
<Description>
The two algebras must be over the same field.
<Example><![CDATA[
gap> A := SimpleLieAlgebra("B", 2, GF(7));;
gap> map := ToralIsomorphism(A, SimpleLieAlgebra("C", 2, GF(7)));;
gap> (A.1 * A.2) ^ map = A.1 ^ map * A.2 ^ map;
true
]]></Example>
</Description>
</ManSection>

<ManSection>
<InfoClass Name="InfoToral"/>
<Description>
After <C>SetInfoLevel(InfoToral, 1)</C>, each <K>fail</K> comes with the program's verdict. That
gives a proof where there is one, and what the algebra becomes over a small extension.
</Description>
</ManSection>

</Section>
</Chapter>
</Body>
</Book>
