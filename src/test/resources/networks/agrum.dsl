net n
{
// property softwar aGrUM 2.3.2

	node hose
	{
		TYPE = CPT;
		HEADER =
		{
			ID = hose;
			NAME = "hose";
		};
		PARENTS = ();
		DEFINITION =
		{
			NAMESTATES = (a, b);
			PROBABILITIES = (0.4, 0.6);
		};
	};

	node age
	{
		TYPE = CPT;
		HEADER =
		{
			ID = age;
			NAME = "age";
		};
		PARENTS = ();
		DEFINITION =
		{
			NAMESTATES = (young, mid, old);
			PROBABILITIES = (0.65, 0.25, 0.1);
		};
	};

	node rain
	{
		TYPE = CPT;
		HEADER =
		{
			ID = rain;
			NAME = "rain";
		};
		PARENTS = ();
		DEFINITION =
		{
			NAMESTATES = (no, yes);
			PROBABILITIES = (0.05, 0.95);
		};
	};

	node wet
	{
		TYPE = CPT;
		HEADER =
		{
			ID = wet;
			NAME = "wet";
		};
		PARENTS = (hose, rain, age);
		DEFINITION =
		{
			NAMESTATES = (dry, damp, soaked);
			PROBABILITIES = (0.15, 0.15, 0.7, 0.2, 0.65, 0.15, 0.65, 0.05, 0.3, 0.5, 0.2, 0.3, 0.3, 0.15, 0.55, 0.1, 0.6, 0.3, 0.25, 0.55, 0.2, 0.45, 0.45, 0.1, 0.5, 0.05, 0.45, 0.4, 0.05, 0.55, 0.8, 0.15, 0.05, 0.25, 0.3, 0.45);
		};
	};

	node ice
	{
		TYPE = CPT;
		HEADER =
		{
			ID = ice;
			NAME = "ice";
		};
		PARENTS = (wet, rain);
		DEFINITION =
		{
			NAMESTATES = (n, y);
			PROBABILITIES = (0.6, 0.4, 0.6, 0.4, 0.55, 0.45, 0.45, 0.55, 0.3, 0.7, 0.2, 0.8);
		};
	};

};