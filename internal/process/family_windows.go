package process

import (
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// family is a program with its descendants: a job object, which Windows ends
// when its last handle closes, and so also when this process is killed.
type family struct{ job windows.Handle }

func startFamily(cmd *exec.Cmd) (*family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	f := &family{job}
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
		f.release()
		return nil, err
	}
	_ = cmd.Process.WithHandle(func(handle uintptr) {
		if windows.AssignProcessToJobObject(job, windows.Handle(handle)) != nil {
			_ = cmd.Process.Kill() // it has ended already, or could never be stopped
		}
	})
	return f, nil
}

func (f *family) release() { _ = windows.CloseHandle(f.job) }

// terminate kills, for Windows has no TERM.
func (f *family) terminate() { f.kill() }

func (f *family) kill() { _ = windows.TerminateJobObject(f.job, 1) }

func (f *family) alive() bool { return f.account().activeProcesses > 0 }

func (f *family) seemsAlive() bool { return f.alive() }

func (f *family) cpu(float64) float64 {
	const unitsPerSecond = 1e7
	account := f.account()
	return float64(account.userTime+account.kernelTime) / unitsPerSecond
}

func (f *family) finalCPU(*os.ProcessState) float64 { return f.cpu(0) }

// account is JOBOBJECT_BASIC_ACCOUNTING_INFORMATION.
type account struct {
	userTime, kernelTime, _, _ int64
	_, _, activeProcesses, _   uint32
}

func (f *family) account() (a account) {
	_ = windows.QueryInformationJobObject(f.job, windows.JobObjectBasicAccountingInformation,
		uintptr(unsafe.Pointer(&a)), uint32(unsafe.Sizeof(a)), nil)
	return a
}
