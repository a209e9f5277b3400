package surrogate

// A Model learns scores from settings.
type Model interface {
	Fit(Data) Posterior
}

// A Posterior is an immutable fit. As a Model it fits the same rows and more,
// starting from what it has learnt.
type Posterior interface {
	Model
	// Mean returns the expected score of a setting, where all features are 0.
	Mean(x []float64) float64
	// StdDev returns the standard deviation of the difference in score between x and from.
	StdDev(x, from []float64) float64
	// Diagnostics compares the fit with its data.
	Diagnostics() Diagnostics
}

// Data are the runs that a model learns from. All slices but Instances have an element for each run.
type Data struct {
	X       [][]float64
	Y       []float64 // scores: costs with each instance's offset and scale taken out, of variance about 1
	Excess  []float64 // how far the run's setting seems to be from the best, in scores
	Imputed []float64 // the variance of a score that was inferred from a bound, or 0
	ID      []int     // names a run from one fit to the next

	Instances []Instance
}

// An Instance is the rows of Data that share a problem instance.
type Instance struct {
	ID        int // names it from one fit to the next
	Rows      []int
	BySeed    [][]int   // the same rows, split by seed
	Features  []float64 // equally many for all, and 0 for the instances that decide the mean cost
	LogWeight float64   // of its weight in the mean cost, against the median instance's
}

// Diagnostics say how well a Posterior fits its Data.
type Diagnostics struct {
	Fitted     []float64 // the prediction for each run
	Noise      float64   // the mean squared error in predicting a run of a good setting
	LogDensity float64   // of the scores, each predicted from the others
}
