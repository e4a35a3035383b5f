{ Until it is detached, the holder frees it. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TH = class F: TRes;
  procedure Attach(R: TRes);
  procedure Detach;
  destructor Destroy;
  override;
  end;
procedure TH.Attach(R: TRes);
  begin F := R;
  end;
procedure TH.Detach;
  begin F := nil;
  end;
destructor TH.Destroy;
  begin F.Free;
  inherited;
  end;
procedure Subject;
  var H: TH;
  A: TRes;
begin H := TH.Create;
  try A := TRes.Create('a');
  H.Attach(A);
  Step('s');
  H.Detach;
  A.Free;
  finally H.Free;
  end;
  end;

begin
  Run('Subject', Subject);
end.
