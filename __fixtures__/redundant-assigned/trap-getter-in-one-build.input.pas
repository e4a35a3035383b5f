{ In one build the property has a getter. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TH = class F: TRes;
  function G: TRes;
  property R: TRes read {$IFNDEF EXTRA} F {$ELSE} G {$ENDIF};
  end;
function TH.G: TRes;
  begin Step('s');
  Result := F;
  end;
procedure Subject;
  var H: TH;
  begin H := TH.Create;
  try H.F := TRes.Create('a');
  if Assigned(H.R) then H.R.Free;
  finally H.Free;
  end;
  end;

begin
  Run('Subject', Subject);
end.
