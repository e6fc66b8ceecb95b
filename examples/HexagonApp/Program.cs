using Polytropes;

var hexagon = Polytrope.FromWeights(3, 2, 3, 4, 5, 6);
Console.WriteLine(hexagon.Volume());
Console.WriteLine(hexagon.EhrhartPolynomial());

// One polynomial gives the volume of every star in the type's closed cone, and Z3 tells where a star lies.
var pentagon = KleeneStar.FromWeights(3, 7, 3, 4, 5, 6);
Console.WriteLine(hexagon.Type.Cone.Check(pentagon));
Console.WriteLine(hexagon.Type.VolumePolynomial().Evaluate(pentagon));
