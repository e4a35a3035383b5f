{ Another routine can see the variable, and might read it after an exception. }
program Example;

uses
  SysUtils, Rig;

var
  Preview: TRes;

function HasPreview: Boolean;
begin
  Result := Preview <> nil;
end;

procedure Subject;
begin
  Preview := TRes.Create('preview');
  try
    Preview.Work;
  finally
    Preview.Free;
    Preview := nil;
  end;
end;

begin
  Run('Subject', Subject);
end.
