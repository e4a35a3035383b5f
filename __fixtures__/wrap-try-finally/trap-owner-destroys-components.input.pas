{ The handler has the owner free it. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Subject;
var A: TWidget;
begin A := TWidget.Create(MainOwner);
  try A.Work;
  except MainOwner.DestroyComponents;
  raise;
  end;
  A.Free;
  end;

begin
  Run('Subject', Subject);
end.
