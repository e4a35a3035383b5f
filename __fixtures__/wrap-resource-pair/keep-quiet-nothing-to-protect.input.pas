{ Either nothing can raise, or the exception also destroys the list that is being updated. }
unit Example;

interface

uses
  Windows, Classes;

type
  TPalette = class
  private
    FNames: TStringList;
  public
    constructor Create;
    destructor Destroy; override;
  end;

implementation

function DotsPerInch: Integer;
var
  Screen: HDC;
begin
  Screen := GetDC(0);
  Result := GetDeviceCaps(Screen, LOGPIXELSX);
  ReleaseDC(0, Screen);
end;

procedure SaveNames;
var
  Names: TStringList;
begin
  Names := TStringList.Create;
  try
    Names.BeginUpdate;
    Names.Add('red');
    Names.EndUpdate;
    Names.SaveToFile('names.txt');
  finally
    Names.Free;
  end;
end;

constructor TPalette.Create;
begin
  FNames := TStringList.Create;
  FNames.BeginUpdate;
  FNames.Add('red');
  FNames.EndUpdate;
end;

destructor TPalette.Destroy;
begin
  FNames.Free;
  inherited;
end;

end.
