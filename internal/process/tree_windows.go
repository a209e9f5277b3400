package process

import (
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// tree is a process tree, a program with its descendants: a job object, which Windows ends
// when its last handle closes, and so also when this process is killed.
type tree struct{ job windows.Handle }

func startTree(cmd *exec.Cmd) (*tree, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	t := &tree{job}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		// A group of its own keeps the console's Ctrl-C for us to handle.
		cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
		err = cmd.Start()
	}
	if err != nil {
		t.release()
		return nil, err
	}
	_ = cmd.Process.WithHandle(func(handle uintptr) {
		if windows.AssignProcessToJobObject(job, windows.Handle(handle)) != nil {
			_ = cmd.Process.Kill() // it has ended already, or could never be stopped
		}
	})
	return t, nil
}

func (t *tree) release() { _ = windows.CloseHandle(t.job) }

// terminate kills, for Windows has no TERM.
func (t *tree) terminate() { t.kill() }

func (t *tree) kill() { _ = windows.TerminateJobObject(t.job, 1) }

func (t *tree) alive() bool { return t.account().activeProcesses > 0 }

func (t *tree) seemsAlive() bool { return t.alive() }

func (t *tree) cpu(float64) float64 {
	const unitsPerSecond = 1e7
	account := t.account()
	return float64(account.userTime+account.kernelTime) / unitsPerSecond
}

func (t *tree) finalCPU(*os.ProcessState) float64 { return t.cpu(0) }

// account is JOBOBJECT_BASIC_ACCOUNTING_INFORMATION.
type account struct {
	userTime, kernelTime, _, _ int64
	_, _, activeProcesses, _   uint32
}

func (t *tree) account() (a account) {
	_ = windows.QueryInformationJobObject(t.job, windows.JobObjectBasicAccountingInformation,
		uintptr(unsafe.Pointer(&a)), uint32(unsafe.Sizeof(a)), nil)
	return a
}
