{ The handler frees it under the name that a method returned. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TB = class(TRes) function Add: TB;
  end;
function TB.Add: TB;
  begin Result := Self;
  end;
procedure Subject;
  var A, B: TB;
begin B := nil;
  try A := TB.Create('a');
  B := A.Add;
  Step('s');
  A.Free;
  except B.Free;
  end;
  end;

begin
  Run('Subject', Subject);
end.
