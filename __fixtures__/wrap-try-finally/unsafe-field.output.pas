{ Another routine can see the field, and might read it after an exception. }
program Example;

uses
  SysUtils, Rig;

type
  TPrinter = class
  public
    Job: TRes;
    procedure Print;
  end;

procedure TPrinter.Print;
begin
  Job := TRes.Create('job');
  try
    Job.Work;
  finally
    FreeAndNil(Job);
  end;
end;

function IsBusy(Printer: TPrinter): Boolean;
begin
  Result := Printer.Job <> nil;
end;

procedure Field;
var
  Printer: TPrinter;
begin
  Printer := TPrinter.Create;
  try
    Printer.Print;
  finally
    Printer.Free;
  end;
end;

begin
  Run('Field', Field);
end.
