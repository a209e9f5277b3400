// Overhead compares the processor time and the memory of the tuner with those
// of goptuna's TPE, on a target that costs nothing. It is a module of its own
// so that the tuner does not depend on goptuna. Run it with "go run ./overhead".
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"strconv"

	"github.com/c-bata/goptuna"
	"github.com/c-bata/goptuna/tpe"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

const instances = 30

var names = []string{"a", "b", "c", "d", "e", "f"}

func main() {
	if len(os.Args) == 3 {
		work(os.Args[1], os.Args[2])
		return
	}
	peer := measure("goptuna", "1000")
	short := measure("tune", "1000")
	long := measure("tune", "10000")
	fmt.Printf("1,000 runs cost %.3f of goptuna's time; 10,000 cost %.1f times as much as 1,000\n", short/peer, long/short)
}

// measure runs one study in a process of its own, and returns its processor time.
func measure(tool, runs string) float64 {
	self, err := os.Executable()
	if err != nil {
		log.Fatal(err)
	}
	child := exec.Command(self, tool, runs)
	child.Stderr = os.Stderr
	memory, err := child.Output()
	if err != nil {
		log.Fatal(err)
	}
	seconds := (child.ProcessState.UserTime() + child.ProcessState.SystemTime()).Seconds()
	fmt.Printf("%-8s %6s runs %6.2f s %s\n", tool, runs, seconds, memory)
	return seconds
}

// work runs one study, and prints how much memory it took from the system.
func work(tool, runs string) {
	n, err := strconv.Atoi(runs)
	if err != nil {
		log.Fatal(err)
	}
	study := withTune
	if tool == "goptuna" {
		study = withGoptuna
	}
	if err := study(n); err != nil {
		log.Fatal(err)
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	fmt.Printf("%4d MB", stats.Sys/1e6)
}

// cost is a noisy bowl with an offset for each instance.
func cost(value func(name string) float64, instance int, seed uint64) float64 {
	total := 10 + float64(instance) + 0.1*rand.New(rand.NewPCG(seed, math.Float64bits(value("a")))).NormFloat64()
	for i, name := range names {
		total += math.Pow(value(name)-0.1*float64(i+2), 2)
	}
	return total
}

func withTune(runs int) error {
	var parts []spaces.Part
	for _, name := range names {
		parts = append(parts, spaces.Real(name, 0, 1))
	}
	space, err := spaces.New(parts...)
	if err != nil {
		return err
	}
	settings := tuner.Settings{Runs: runs, Workers: 1, Seed: 1}
	for i := range instances {
		settings.Instances = append(settings.Instances, strconv.Itoa(i))
	}
	_, err = tuner.Tune(context.Background(), space, target.Func(func(_ context.Context, r target.Request) (float64, error) {
		return cost(r.Config.Float, r.InstanceID, uint64(r.Seed)), nil
	}), settings)
	return err
}

func withGoptuna(runs int) error {
	study, err := goptuna.CreateStudy("overhead", goptuna.StudyOptionSampler(tpe.NewSampler()), goptuna.StudyOptionLogger(nil))
	if err != nil {
		return err
	}
	return study.Optimize(func(trial goptuna.Trial) (float64, error) {
		values := map[string]float64{}
		for _, name := range names {
			value, err := trial.SuggestFloat(name, 0, 1)
			if err != nil {
				return 0, err
			}
			values[name] = value
		}
		return cost(func(name string) float64 { return values[name] }, trial.ID%instances, uint64(trial.ID)), nil
	}, runs)
}
