{ Writes the trace that trace.mjs reads.
  Command line: the trace file, then the number of subjects to pass over. }
unit RigTrace;
{$mode delphi}

interface

type
  TDefect = (dfDoubleFree, dfUseAfterFree, dfWildPointer, dfUnmatchedRelease);

{ False for a subject that is to be passed over. }
function BeginSubject(const Title: string): Boolean;
procedure EndSubject;
procedure BeginRun(Setting, FailingStep: Integer);
procedure EndRun(const Outcome: ShortString; Leaks, Held: Integer);

procedure TraceStep(const Name: string);
procedure TraceDestruction(const Name: string; Serial: Integer);
{ Returns the depth after the release. }
function TraceRelease(const Name: string; Depth: Integer): Integer;
procedure TraceDefect(Defect: TDefect);

function NextSerial: Integer;
{ A freed object's serial is overwritten with a negative number. }
function CheckLive(Serial: Integer): Boolean;

implementation

uses
  SysUtils;

const
  DefectNames: array[TDefect] of ShortString =
    ('double free', 'use after free', 'wild pointer', 'unmatched release');
  MaxStepsInRun = 10000;

var
  Trace: Text;
  Buffer: array[0..65535] of Byte;
  SubjectsToSkip, LastSerial, StepsInRun: Integer;
  FirstDefect: ShortString;
  SysUtilsErrorProc: TErrorProc;

function BeginSubject(const Title: string): Boolean;
begin
  Dec(SubjectsToSkip);
  Result := SubjectsToSkip < 0;
  if not Result then
    Exit;
  WriteLn(Trace, 'subject'#9, Title);
  // So that a crash can be blamed on this subject.
  Flush(Trace);
end;

procedure EndSubject;
begin
  WriteLn(Trace, 'done');
end;

procedure BeginRun(Setting, FailingStep: Integer);
begin
  LastSerial := 0;
  StepsInRun := 0;
  FirstDefect := '';
  Write(Trace, 'run'#9, Setting, #9, FailingStep, #9);
end;

procedure EndRun(const Outcome: ShortString; Leaks, Held: Integer);
begin
  WriteLn(Trace, #9, Leaks, #9, Held, #9, FirstDefect, #9, Outcome);
end;

procedure TraceStep(const Name: string);
begin
  Inc(StepsInRun);
  if StepsInRun > MaxStepsInRun then
    Halt(3);
  Write(Trace, Name, '|');
end;

procedure TraceDestruction(const Name: string; Serial: Integer);
begin
  // An object whose constructor raised has no serial.
  if Serial > 0 then
    Write(Trace, '-', Name, '#', Serial, '|');
end;

function TraceRelease(const Name: string; Depth: Integer): Integer;
begin
  Write(Trace, '-', Name, '|');
  if Depth > 0 then
    Exit(Depth - 1);
  TraceDefect(dfUnmatchedRelease);
  Result := 0;
end;

procedure TraceDefect(Defect: TDefect);
begin
  if FirstDefect = '' then
    FirstDefect := DefectNames[Defect];
end;

function NextSerial: Integer;
begin
  Inc(LastSerial);
  Result := LastSerial;
end;

function CheckLive(Serial: Integer): Boolean;
begin
  Result := Serial >= 0;
  if not Result then
    TraceDefect(dfUseAfterFree);
end;

{ Sees a bad pointer before it becomes an exception, which the subject could swallow. }
procedure NoteRunError(Code: LongInt; Address: CodePointer; Frame: Pointer);
const
  InvalidPointer = 204;
  BusError = 214;
  AccessViolation = 216;
begin
  if Code in [InvalidPointer, BusError, AccessViolation] then
    TraceDefect(dfWildPointer);
  SysUtilsErrorProc(Code, Address, Frame);
end;

initialization
  // With no file name, the trace goes to standard output.
  Assign(Trace, ParamStr(1));
  Rewrite(Trace);
  SetTextBuf(Trace, Buffer);
  SetTextLineEnding(Trace, #10);
  SubjectsToSkip := StrToIntDef(ParamStr(2), 0);
  SysUtilsErrorProc := ErrorProc;
  ErrorProc := NoteRunError;

finalization
  Close(Trace);
end.
