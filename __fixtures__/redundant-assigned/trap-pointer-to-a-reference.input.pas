{ The guard tests the pointer, not the object. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type PR = ^TRes;
procedure Drop(P: PR);
  begin if P <> nil then P^.Free;
  end;
procedure Subject;
  begin Drop(nil);
  end;

begin
  Run('Subject', Subject);
end.
